import type { App } from './app.ts';
import type { GlobalVariable, RequestVariable } from './definition.ts';
import type { Entity, EntityClass, UnitOfWork } from './persistence/index.ts';
import { PageState } from './view/page-state.ts';
import type { Incoming } from './web/incoming.ts';
import { Visitor } from './web/visitor.ts';

export interface Box<T> {
  value: T;
}

/** What model code runs in: one request, task or test, with its unit of work. */
export class Context {
  readonly app: App;
  readonly work: UnitOfWork;
  readonly request: Incoming | undefined;
  readonly visitor: Visitor;
  readonly page: PageState;
  /** Above zero while an access rule is being decided. */
  ruleDepth = 0;
  /** Set by `rollback()`: the request runs to its end, and keeps nothing. */
  discard = false;
  readonly #remembered = new Map<unknown, unknown>();

  constructor(app: App, options: { readonly request?: Incoming; readonly write?: boolean } = {}) {
    this.app = app;
    this.request = options.request;
    this.work = app.database.begin(this, { write: options.write });
    this.work.watcher = app.search.track(this.work);
    this.visitor = new Visitor(this);
    this.page = new PageState(options.request);
  }

  global<E extends Entity>(variable: GlobalVariable<E>): Promise<E | null> {
    return this.app.globals.get(this, variable);
  }

  session<E extends Entity>(entity: EntityClass<E>): Promise<E> {
    return this.visitor.entity(entity);
  }

  /** `securityContext.principal`. */
  principal<E extends Entity>(): Promise<E | null> {
    return this.visitor.principal() as Promise<E | null>;
  }

  variable<T>(variable: RequestVariable<T>): Promise<Box<T>> {
    return this.once(variable, async () => ({ value: await variable.initial(this) }));
  }

  /** Computes a value the first time that this request asks for `key`. */
  async once<T>(key: unknown, compute: () => Promise<T>): Promise<T> {
    if (!this.#remembered.has(key)) this.#remembered.set(key, await compute());
    return this.#remembered.get(key) as T;
  }

  forget(key: unknown): void {
    this.#remembered.delete(key);
  }

  /** The start of absolute addresses: scheme, host and the application's path. */
  get baseUrl(): string {
    const { settings, origin } = this.app;
    return (settings.origin ?? this.request?.origin ?? origin) + settings.basePath;
  }

  async commit(options?: { readonly validate?: boolean }): Promise<void> {
    if (this.discard) return this.rollback();
    const { hooks } = this.app.definition;
    await hooks?.beforeTransactionCompletion?.(this);
    await this.visitor.store();
    await this.work.commit(options);
    await hooks?.afterTransactionCompletionCommitted?.(this);
  }

  async rollback(): Promise<void> {
    await this.work.rollback();
    this.visitor.reset();
    await this.app.definition.hooks?.afterTransactionCompletionRolledBack?.(this);
  }
}
