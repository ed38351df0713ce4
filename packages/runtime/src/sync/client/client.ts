import { call, SyncError, type Connection } from './connection.ts';
import { Draft, type Editor } from './draft.ts';
import type { Partition, Services, SharedObject } from './protocol.ts';
import { afterPull, afterReceipts, enqueue, nextBatch } from './queue.ts';
import { newAccount, Replica, type Patch, type Problem, type Queued } from './replica.ts';
import { describe, type Model, type Schema, type Values } from './schema.ts';
import type { Store } from './store.ts';

export interface ClientOptions extends Connection {
  readonly store: Store;
}

export interface SyncReport {
  /** Changes that the server saved. */
  readonly saved: number;
  /** Those that it refused. They stay in `problems` until they are retried or dismissed. */
  readonly problems: readonly Problem[];
  /** Objects that came, and that went. */
  readonly changed: number;
  readonly removed: number;
}

/** Reads and edits work without a network. An edit is in the store when its promise resolves. */
export class SyncClient<M extends Model, Credentials extends Readonly<Record<string, string>>> {
  readonly #replica: Replica;
  readonly #connection: Connection;
  #talking: Promise<unknown> = Promise.resolve();

  private constructor(replica: Replica, connection: Connection) {
    this.#replica = replica;
    this.#connection = connection;
  }

  static async open<M extends Model, C extends Readonly<Record<string, string>>>(
    schema: Schema,
    options: ClientOptions,
  ): Promise<SyncClient<M, C>> {
    return new SyncClient(new Replica(schema, options.store, await options.store.open()), options);
  }

  /** The id of who logged in. */
  get principal(): string | null {
    return this.#replica.account.principal;
  }

  get subscriptions(): readonly string[] {
    return this.#replica.account.partitions;
  }

  /** How many changes the server has not answered. */
  get pending(): number {
    return this.#replica.changes.filter(({ state }) => state !== 'saved').length;
  }

  get problems(): Problem[] {
    return [...this.#replica.problems.values()].sort(byId);
  }

  get<Name extends keyof M & string>(type: Name, id: string | null): M[Name]['object'] | undefined {
    const object = this.#replica.graph.objects.get(id ?? '');
    return object && this.#isA(object, type) ? this.#shown(object) : undefined;
  }

  /** In the order of their ids, which is that of their creation. */
  all<Name extends keyof M & string>(type: Name): M[Name]['object'][] {
    const found = [...this.#replica.graph.objects.values()].filter((object) => this.#isA(object, type));
    return found.sort(byId).map((object) => this.#shown(object));
  }

  /** Gives the function that stops the calls. */
  onChange(listener: () => void): () => void {
    this.#replica.listeners.add(listener);
    return () => void this.#replica.listeners.delete(listener);
  }

  create<Name extends keyof M & string>(type: Name, values: Values<M, Name>): Promise<string> {
    return this.batch((edit) => edit.create(type, values));
  }

  update<Name extends keyof M & string>(type: Name, id: string, values: Values<M, Name>): Promise<void> {
    return this.batch((edit) => edit.update(type, id, values));
  }

  delete(type: keyof M & string, id: string): Promise<void> {
    return this.batch((edit) => edit.delete(type, id));
  }

  /** Edits that the server validates and saves together. */
  batch<T>(work: (edit: Editor<M>) => T): Promise<T> {
    return this.#edit(work, {});
  }

  /** Queues a refused change again, over what others have done. `amend` may correct it. */
  retry({ id }: Problem, amend?: (edit: Editor<M>) => void): Promise<void> {
    const redo = (draft: Draft<M>): void => {
      draft.redo(this.#replica.problems.get(id)?.edits ?? []);
      amend?.(draft);
    };
    return this.#edit(redo, { problems: new Map([[id, null]]) });
  }

  dismiss({ id }: Problem): Promise<void> {
    return this.#replica.change(() => ({ problems: new Map([[id, null]]) }));
  }

  /** Asks the server for the top-level objects that the principal may read. */
  async partitions(): Promise<readonly Partition[]> {
    return (await this.#call('getTopLevelEntities', {})).partitions;
  }

  /** The next `sync` brings these partitions. */
  subscribe(...ids: string[]): Promise<void> {
    return this.#replica.change(() => ({ account: { partitions: [...new Set([...this.subscriptions, ...ids])] } }));
  }

  unsubscribe(...ids: string[]): Promise<void> {
    return this.#replica.change(() => ({ account: { partitions: this.subscriptions.filter((id) => !ids.includes(id)) } }));
  }

  /** Sends the queued changes, then takes in those of others. After a failure it can simply be called again. */
  sync(): Promise<SyncReport> {
    return this.#inTurn(async () => {
      const replica = this.#replica;
      const sent = await this.#push();
      const { device, partitions, version: since } = replica.account;
      const answer = await this.#call('pull', { device, partitions, since });
      const patch = afterPull(replica, answer);
      await replica.change(() => patch);
      const problems = sent.flatMap(({ id }) => replica.problems.get(id) ?? []);
      const removed = [...(patch.objects?.values() ?? [])].filter((object) => object === null).length;
      return { saved: sent.length - problems.length, problems, changed: answer.changed.length, removed };
    });
  }

  /** Keeps a token, and not the credentials. Another user's data is cleared, unless they have left changes. */
  login(credentials: Credentials): Promise<void> {
    return this.#inTurn(async () => {
      const { token, principal } = await this.#call('authenticate', credentials);
      await this.#replica.change(() => {
        const cleared = this.principal === null || this.principal === principal ? {} : this.#cleared(false);
        return { ...cleared, account: { ...cleared.account, token, principal } };
      });
    });
  }

  /** Clears the store and revokes the token. Without a network the token lasts until it expires, and this gives false. */
  logout({ discardChanges = false } = {}): Promise<boolean> {
    return this.#inTurn(async () => {
      const { token } = this.#replica.account;
      await this.#replica.change(() => this.#cleared(discardChanges));
      const revoked = token === null ? Promise.resolve() : call(this.#connection, token, 'logoutDevice', {});
      return revoked.then(
        () => true,
        (error: SyncError) => error.status === 401,
      );
    });
  }

  close(): Promise<void> {
    return this.#inTurn(() => this.#replica.close());
  }

  /** Changes that are made meanwhile wait for the next time. */
  async #push(): Promise<Queued[]> {
    const replica = this.#replica;
    const sent: Queued[] = [];
    for (let lastOrder: number | undefined; ;) {
      let batch: Queued[] = [];
      await replica.change(() => {
        batch = nextBatch(replica, (lastOrder ??= replica.changes.at(-1)?.order ?? 0));
        return { queue: new Map(batch.filter(({ state }) => state === 'new').map((change) => [change.id, { ...change, state: 'sent' }])) };
      });
      if (batch.length === 0) return sent;
      const { receipts } = await this.#call('push', { changes: batch.map(({ id, edits }) => ({ id, edits })) });
      if (receipts?.length !== batch.length) throw new SyncError(0, 'The answer to the changes that were sent is incomplete.');
      await replica.change(() => afterReceipts(replica, batch, receipts));
      sent.push(...batch);
    }
  }

  async #edit<T>(work: (draft: Draft<M>) => T, also: Patch): Promise<T> {
    const results: T[] = [];
    await this.#replica.change(() => {
      const draft = new Draft<M>(this.#replica.graph);
      results.push(work(draft));
      if (results[0] instanceof Promise) throw new TypeError('A batch cannot wait. Make its edits in a function that is not async.');
      return { ...enqueue(this.#replica, draft.edits), ...also };
    });
    return results[0] as T;
  }

  #cleared(discardChanges: boolean): Patch {
    const { objects, queue, problems } = this.#replica;
    const left = this.pending + problems.size;
    if (left > 0 && !discardChanges) {
      throw new Error(`This store holds ${left} unsent or refused changes. Settle them as their author, or log out with discardChanges.`);
    }
    const none = (held: ReadonlyMap<string, unknown>): Map<string, null> => new Map([...held.keys()].map((id) => [id, null]));
    return { account: newAccount(), objects: none(objects), queue: none(queue), problems: none(problems) };
  }

  #call<Name extends keyof Services>(name: Name, body: Services[Name][0]): Promise<Services[Name][1]> {
    return call(this.#connection, this.#replica.account.token, name, body);
  }

  #inTurn<T>(talk: () => Promise<T>): Promise<T> {
    const done = this.#talking.then(talk);
    this.#talking = done.catch(() => undefined);
    return done;
  }

  #isA({ type }: SharedObject, kind: string): boolean {
    return describe(this.#replica.graph.schema, type).kinds.includes(kind);
  }

  /** A copy, so that changing it changes nothing here. */
  #shown({ type, id, fields }: SharedObject): unknown {
    const blanks = Object.entries(describe(this.#replica.graph.schema, type).fields).map(([name, { many }]) => [name, many ? [] : null]);
    return { _type: type, id, ...Object.fromEntries(blanks), ...structuredClone(fields) };
  }
}

function byId(a: { readonly id: string }, b: { readonly id: string }): number {
  return a.id < b.id ? -1 : 1;
}
