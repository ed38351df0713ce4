import { randomBytes, randomUUID } from 'node:crypto';
import type { Context } from '../context.ts';
import type { Awaitable } from '../definition.ts';
import type { Entity, EntityClass } from '../persistence/index.ts';
import { propertyOf } from '../persistence/model/types.ts';
import { equal } from '../values/index.ts';
import { findSession, writeSession, type Session } from './session-store.ts';

const persistentMinutes = 30 * 24 * 60;

interface Opened {
  readonly entity: Entity;
  /** Made once, as every rule asks for it. */
  readonly ready: Promise<Entity>;
  /** Its values when it was opened, if it is new or holds the principal. */
  before: unknown[] | undefined;
  /** For a stored one, the revision of the unit's changes when it was opened. */
  readonly revision: number | undefined;
}

/** Who is asking: a cookie, and behind it the session entities. Nothing is stored until one of them changes. */
export class Visitor {
  /** Set before a commit to say whether the session should outlive the browser. */
  stayLoggedIn: boolean | undefined;
  /** Set by a login, which gets a new token even where the principal stays the same. */
  renewToken = false;
  readonly #cx: Context;
  readonly #opened = new Map<EntityClass, Opened>();
  #token: string | undefined;
  #session: Session | undefined;
  #exists = false;

  constructor(cx: Context) {
    this.#cx = cx;
  }

  /** Signs an id for this visitor alone, which is what defeats forged requests. */
  sign(id: string): string {
    return this.#cx.app.signer.sign(`visitor ${this.#currentToken()}`, id);
  }

  verify(signed: string | undefined): string | undefined {
    const token = this.#sentToken();
    return token && signed ? this.#cx.app.signer.verify(`visitor ${token}`, signed) : undefined;
  }

  /** Whether the request came with a session's token, valid or not. */
  get sentToken(): boolean {
    return this.#sentToken() !== undefined;
  }

  entity<E extends Entity>(entityClass: EntityClass<E>): Promise<E> {
    return (this.#opened.get(entityClass)?.ready as Promise<E> | undefined) ?? this.#open(entityClass);
  }

  /** Every rule asks, so once the security context is open this waits for nothing more. */
  principal(): Promise<Entity | null> {
    const { app, work } = this.#cx;
    const type = app.schema.type('SecurityContext');
    const read = (context: Entity): Awaitable<Entity | null> => work.loader.reference(context, propertyOf(type, 'principal'));
    const opened = this.#opened.get(type.class);
    return opened ? Promise.resolve(read(opened.entity)) : this.#open(type.class).then(read);
  }

  async #open<E extends Entity>(entityClass: EntityClass<E>): Promise<E> {
    const { work } = this.#cx;
    const { id } = await this.#openSession();
    const found = this.#exists ? await work.get(entityClass, id) : null;
    const entity = found ?? work.blank(entityClass, id);
    const opened: Opened = {
      entity,
      ready: Promise.resolve(entity),
      before: undefined,
      revision: found ? work.changes.revision : undefined,
    };
    this.#opened.set(entityClass, opened);
    if (!found) await work.initialize(opened.entity);
    if (!found || holdsPrincipal(opened.entity)) opened.before = await valuesOf(opened.entity);
    return opened.entity as E;
  }

  /** Saves the session entities that changed. A change of principal gets a new token, against session fixation. */
  async store(): Promise<void> {
    if (!this.#session || !this.#cx.request) return;
    let { renewToken } = this;
    let changed = renewToken;
    this.renewToken = false;
    for (const opened of this.#opened.values()) {
      if (opened.revision === this.#cx.work.changes.revision) continue;
      const now = opened.before && (await valuesOf(opened.entity));
      if (equal(opened.before ?? null, now ?? null)) continue;
      this.#cx.work.save(opened.entity);
      changed = true;
      renewToken ||= holdsPrincipal(opened.entity) && !equal(opened.before?.[0], now?.[0]);
      opened.before = now;
    }
    const persistent = this.stayLoggedIn ?? (this.#session.persistent && !renewToken);
    const lifetime = (persistent ? persistentMinutes : this.#cx.app.settings.sessionMinutes) * 60_000;
    const aging = this.#exists && this.#session.expires < Date.now() + lifetime * 0.9;
    if (!changed && !aging) return;

    const token = renewToken ? newToken() : this.#currentToken();
    const session = { id: this.#session.id, expires: Date.now() + lifetime, persistent };
    if (!(await writeSession(this.#cx, session, token, !this.#exists ? 'new' : renewToken ? 'renew' : 'keep'))) return;
    this.#cx.work.afterCommit(() => {
      [this.#session, this.#exists] = [session, true];
      this.#useToken(token, persistent ? lifetime / 1000 : undefined);
    });
  }

  /** After a rollback, forgets what was only in memory. */
  reset(): void {
    this.#opened.clear();
    this.stayLoggedIn = undefined;
    this.renewToken = false;
  }

  async #openSession(): Promise<Session> {
    if (!this.#session) {
      const token = this.#sentToken();
      const found = token === undefined ? undefined : await findSession(this.#cx, token);
      this.#exists = found !== undefined;
      this.#session = found ?? { id: randomUUID(), expires: 0, persistent: false };
    }
    return this.#session;
  }

  get #cookieName(): string {
    return `${this.#cx.app.definition.name.replace(/\W/g, '_')}_session`;
  }

  #sentToken(): string | undefined {
    const { request } = this.#cx;
    const token = request?.bearer ? request.bearer.token : request?.cookie(this.#cookieName);
    return token && /^[\w-]{43}$/.test(token) ? token : undefined;
  }

  #currentToken(): string {
    return (this.#token ??= this.#sentToken() ?? this.#useToken(newToken()));
  }

  #useToken(token: string, seconds?: number): string {
    const { request } = this.#cx;
    if (request?.bearer) request.bearer.token = token;
    else request?.setCookie(this.#cookieName, token, seconds);
    return (this.#token = token);
  }
}

function newToken(): string {
  return randomBytes(32).toString('base64url');
}

function holdsPrincipal(entity: Entity): boolean {
  return entity.$type.name === 'SecurityContext';
}

/** The stored values, the principal first. */
async function valuesOf(entity: Entity): Promise<unknown[]> {
  const values: unknown[] = holdsPrincipal(entity) ? [await entity.$get('principal')] : [];
  for (const { name, derive, transient } of entity.$type.properties.values()) {
    if (derive || transient) continue;
    const value = await entity.$get(name);
    values.push(Array.isArray(value) ? [...value] : value);
  }
  return values;
}
