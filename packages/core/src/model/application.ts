import type { Span } from '../source/source-file.ts';
import type { Attribute, Template } from './elements.ts';
import type { Entity, ModelFunction, Property } from './entities.ts';
import type { Expression, NativeMember, Variable } from './expressions.ts';
import type { ProcessAccess } from './process-access.ts';
import type { Recommender } from './recommendations.ts';
import type { Search } from './search.ts';
import type { Statement } from './statements.ts';
import type { SyncedEntity } from './synchronization.ts';
import type { PrimitiveName, Type } from './types.ts';
import type { UiViews } from './views.ts';

/** What the languages lower to and the generator reads: checked, resolved, and free of shorthand. */
export interface Application {
  readonly name: string;
  readonly entities: readonly Entity[];
  /** Global and static functions. */
  readonly functions: readonly ModelFunction[];
  /** Pages and templates, after `override`. */
  readonly templates: readonly Template[];
  readonly services: readonly Service[];
  /** Stored entities, made once. */
  readonly globals: readonly GlobalVariable[];
  readonly requestVariables: readonly GlobalVariable[];
  /** Runs once on a new database, after the globals. */
  readonly init: readonly Statement[];
  /** Present when access control is on. */
  readonly principal?: Principal;
  /** Present when access control is on and the project has processes. */
  readonly processAccess?: readonly ProcessAccess[];
  /** `override attributes submit { … }`: added to every use of a library template. */
  readonly defaultAttributes: readonly { readonly name: string; readonly attributes: readonly Attribute[] }[];
  readonly typeSettings: readonly TypeSetting[];
  readonly apis?: readonly Api[];
  readonly routing?: Routing;
  readonly tasks: readonly Task[];
  readonly search?: Search;
  readonly recommenders?: readonly Recommender[];
  readonly synchronized?: readonly SyncedEntity[];
  /** Whether the entity `QueuedEmail` is the mail queue, whose rows are sent. */
  readonly sendsMail?: boolean;
  readonly nativeClasses: readonly NativeClass[];
  readonly tests: readonly Test[];
  /** Each view is shown by the page of its name. */
  readonly ui?: UiViews;
}

export interface GlobalVariable {
  readonly name: string;
  readonly type: Type;
  readonly value?: Expression;
  readonly span: Span;
}

export interface Service {
  readonly name: string;
  readonly parameters: readonly Variable[];
  readonly body: readonly Statement[];
  readonly rule?: Expression;
  readonly span: Span;
}

/** The keys of the functions that read and make the application's own addresses. */
export interface Routing {
  readonly receive?: string;
  readonly construct?: string;
}

/** `derive API`. */
export interface Api {
  readonly entity: string;
  /** Absent: all of them. */
  readonly properties?: readonly string[];
}

/** The session entity `SecurityContext`, with its property `principal`, is among the entities. */
export interface Principal {
  readonly entity: string;
  readonly credentials: readonly string[];
  /** `rule logsql`. */
  readonly logSqlRule?: Expression;
}

/** `type Date { format = … validate(…) }`. The checks apply to input, and read the value as `value`. */
export interface TypeSetting {
  readonly type: PrimitiveName;
  readonly format?: string;
  readonly checks: readonly { readonly value: Variable; readonly condition: Expression; readonly message: Expression }[];
}

/** `invoke … every …`; without an interval it runs when the application starts. */
export interface Task {
  readonly name: string;
  readonly body: readonly Statement[];
  readonly everyMilliseconds?: Expression;
  readonly span: Span;
}

/** A `native class` that the project supplies. `qualifiedName` is the one that the model gives: `nativejava.Reader`. */
export interface NativeClass {
  readonly name: string;
  readonly qualifiedName: string;
  readonly parent?: string;
  readonly members: readonly NativeSignature[];
  /** The library has this class, and the members are the functions that it lacks, all static. */
  readonly isSupplement: boolean;
  readonly span: Span;
}

export interface NativeSignature {
  readonly form: NativeMember['form'];
  readonly name: string;
  readonly isStatic: boolean;
  readonly parameters: readonly Type[];
  readonly result: Type;
}

export interface Test {
  readonly name: string;
  readonly body: readonly Statement[];
  readonly span: Span;
}

/** The entity and its ancestors, nearest first. */
export function lineage(application: Pick<Application, 'entities'>, name: string): Entity[] {
  const entity = application.entities.find((candidate) => candidate.name === name);
  if (!entity) return [];
  return entity.parent ? [entity, ...lineage(application, entity.parent)] : [entity];
}

/** Own and inherited properties, the oldest ancestor's first. */
export function propertiesOf(application: Pick<Application, 'entities'>, name: string): Property[] {
  return lineage(application, name)
    .reverse()
    .flatMap((entity) => entity.properties);
}
