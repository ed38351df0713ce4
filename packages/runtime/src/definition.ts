import type { Truth } from './access/row-rule.ts';
import type { Api } from './api/resources.ts';
import type { Context } from './context.ts';
import type { Task } from './jobs/tasks.ts';
import type { Entity, EntityClass } from './persistence/index.ts';
import type { ProcessDefinition } from './process/definition.ts';
import type { Recommender } from './recommend/definition.ts';
import type { SearchDefinition } from './search/definition.ts';
import type { SyncedEntity } from './sync/definition.ts';
import type { Definition as ViewDefinition } from './ui/definition.ts';
import type { Attributes } from './view/attributes.ts';
import type { View } from './view/view.ts';
import type { Routing } from './web/routing.ts';

export type Awaitable<T> = T | Promise<T>;

/** What the generator makes of the models. */
export interface AppDefinition {
  readonly name: string;
  readonly entities: readonly EntityClass[];
  readonly pages: readonly Page[];
  readonly templates: readonly Template[];
  /** The views of the UI DSL, for user tasks to find theirs. Each has its page among `pages`. */
  readonly views?: readonly ViewDefinition[];
  readonly services?: readonly Service[];
  readonly globals?: readonly GlobalVariable<Entity>[];
  readonly processes?: readonly ProcessDefinition[];
  readonly principal?: Principal;
  readonly apis?: readonly Api[];
  readonly tasks?: readonly Task[];
  /** Whether the entity `QueuedEmail` is the mail queue. */
  readonly sendsMail?: boolean;
  /** Replaces the attributes that a library template has by default. */
  readonly defaultAttributes?: Readonly<Record<string, (view: View) => Awaitable<Attributes>>>;
  readonly types?: Readonly<Record<string, TypeSetting>>;
  readonly hooks?: TransactionHooks;
  readonly routing?: Routing;
  readonly search?: SearchDefinition;
  readonly recommenders?: readonly Recommender[];
  readonly synchronized?: readonly SyncedEntity[];
  /** Folders of modules, whose static files are served like the project's own. */
  readonly libraries?: readonly string[];
  /** Whether the models' scripts expect jQuery to be there. */
  readonly jquery?: boolean;
  init?(cx: Context): Promise<void>;
}

export interface Template<Arguments extends unknown[] = unknown[]> {
  readonly key: string;
  rule?(cx: Context, ...args: Arguments): Awaitable<boolean | null>;
  render(view: View, ...args: Arguments): Awaitable<void>;
}

export interface Addressable<Arguments extends unknown[] = unknown[]> {
  readonly name: string;
  /** Each parameter's type, as the model spells it. */
  readonly parameters: Readonly<Record<string, string>>;
  /** References of the first argument, whose entities are loaded in one query with it. */
  readonly joins?: readonly string[];
  rule?(cx: Context, ...args: Arguments): Awaitable<boolean | null>;
}

/** A page, or an Ajax template. */
export interface Page<Arguments extends unknown[] = unknown[]> extends Template<Arguments>, Addressable<Arguments> {
  /** On an entity's view page: `rule` as a condition on the rows under `alias`, where it can be said in SQL. */
  rows?(cx: Context, alias: string): Promise<Truth>;
  /** For the JSON API, on a derived page: the properties that it is limited to, and the rule for its action. */
  readonly derived?: { readonly properties?: readonly string[]; rule?(cx: Context, ...args: Arguments): Awaitable<boolean | null> };
}

export interface Service<Arguments extends unknown[] = unknown[]> extends Addressable<Arguments> {
  respond(cx: Context, ...args: Arguments): Promise<unknown>;
}

export type Nullable<Arguments extends unknown[]> = { [Index in keyof Arguments]: Arguments[Index] | null };

/** With `entity`, the instance exists before `initialize` fills it, so globals can refer to each other. */
export type GlobalVariable<E extends Entity> =
  | { readonly name: string; readonly entity: string; initialize(cx: Context, self: E): Promise<void> }
  | { readonly name: string; value(cx: Context): Promise<E | null> };

export interface RequestVariable<T> {
  initial(cx: Context): Promise<T>;
}

export interface Principal {
  readonly entity: string;
  readonly credentials: readonly string[];
  mayLogSql?(cx: Context): Awaitable<boolean | null>;
}

export interface TypeSetting {
  readonly format?: string;
  /** Throws a ValidationFailure. */
  check?(cx: Context, value: unknown): Promise<void>;
}

export type TransactionHooks = Partial<
  Record<
    | 'afterTransactionBegin'
    | 'beforeTransactionCompletion'
    | 'afterTransactionCompletionCommitted'
    | 'afterTransactionCompletionRolledBack',
    (cx: Context) => Promise<unknown>
  >
>;
