import { Graph } from './graph.ts';
import type { Change, Fault, SharedObject } from './protocol.ts';
import type { Schema } from './schema.ts';
import { newId, type Store } from './store.ts';

export interface Account {
  readonly device: string;
  readonly token: string | null;
  readonly principal: string | null;
  readonly partitions: readonly string[];
  readonly version: string | null;
}

export interface Queued extends Change {
  readonly order: number;
  /** Once `sent`, the server may have it. Once `saved`, it stays until a pull has brought its effects. */
  readonly state: 'new' | 'sent' | 'saved';
}

/** A change that the server refused, with everything that it would have set. */
export interface Problem extends Change {
  readonly faults: readonly Fault[];
}

/** A null removes what has that id. */
export interface Patch {
  readonly account?: Partial<Account>;
  readonly objects?: ReadonlyMap<string, SharedObject | null>;
  readonly queue?: ReadonlyMap<string, Queued | null>;
  readonly problems?: ReadonlyMap<string, Problem | null>;
}

const sections = ['objects', 'queue', 'problems'] as const;

export const newAccount = (): Account => ({ device: newId(), token: null, principal: null, partitions: [], version: null });

/** A client's state: in memory, and never ahead of the store. */
export class Replica {
  account: Account;
  /** Exactly as last pulled, since the next pull says only how they differ. */
  readonly objects = new Map<string, SharedObject>();
  readonly queue = new Map<string, Queued>();
  readonly problems = new Map<string, Problem>();
  readonly listeners = new Set<() => void>();
  readonly #schema: Schema;
  readonly #store: Store;
  #graph: Graph | undefined;
  #turn: Promise<unknown> = Promise.resolve();

  constructor(schema: Schema, store: Store, content: ReadonlyMap<string, unknown>) {
    this.#schema = schema;
    this.#store = store;
    this.account = (content.get('account') as Account | undefined) ?? newAccount();
    for (const section of sections) {
      const target: Map<string, unknown> = this[section];
      for (const [key, value] of content) if (key.startsWith(`${section} `)) target.set(key.slice(section.length + 1), value);
    }
  }

  /** In the order in which they were made. */
  get changes(): Queued[] {
    return [...this.queue.values()].sort((a, b) => a.order - b.order);
  }

  /** What the user sees: the server's objects with the queued changes. */
  get graph(): Graph {
    if (this.#graph) return this.#graph;
    const graph = new Graph(this.#schema, this.objects);
    for (const { edits } of this.changes) graph.apply(edits);
    return (this.#graph = graph);
  }

  /** Runs `decide` after every earlier patch is stored, and stores its own. */
  change(decide: () => Patch): Promise<void> {
    const done = this.#turn.then(() => this.#apply(decide()));
    this.#turn = done.catch(() => undefined);
    return done;
  }

  async close(): Promise<void> {
    await this.#turn;
    await this.#store.close();
  }

  async #apply(patch: Patch): Promise<void> {
    const account = { ...this.account, ...patch.account };
    const entries = new Map<string, unknown>();
    for (const section of sections) for (const [id, value] of patch[section] ?? []) entries.set(`${section} ${id}`, value ?? undefined);
    if (entries.size === 0 && JSON.stringify(account) === JSON.stringify(this.account)) return;
    await this.#store.write(entries.set('account', account));

    // The commonest patch adds one change, and need not lay all the others over the objects again.
    const queued = [...(patch.queue ?? [])];
    const onlyAdds = !patch.objects && queued.every(([id, change]) => change && !this.queue.has(id));
    if (onlyAdds) for (const [, change] of queued) this.#graph?.apply(change?.edits ?? []);
    else this.#graph = undefined;
    this.account = account;
    for (const section of sections) {
      const target: Map<string, unknown> = this[section];
      for (const [id, value] of patch[section] ?? []) {
        if (value) target.set(id, value);
        else target.delete(id);
      }
    }
    // A listener that throws must not make a stored change look failed.
    for (const listener of this.listeners) queueMicrotask(listener);
  }
}
