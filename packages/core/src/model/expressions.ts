import type { Span } from '../source/source-file.ts';
import type { Element, TemplateCall } from './elements.ts';
import type { Query } from './queries.ts';
import type { Statement } from './statements.ts';
import type { Type } from './types.ts';

/** A parameter or local variable. Uses share the declaration's object, so names need not be unique. */
export interface Variable {
  readonly name: string;
  readonly type: Type;
}

/** A `null` literal has the type that its context expects, wherever there is one. */
export type Expression = { readonly type: Type; readonly span: Span } & (
  | { readonly kind: 'literal'; readonly value: string | number | boolean | null }
  | { readonly kind: 'variable'; readonly variable: Variable }
  | { readonly kind: 'global' | 'requestVariable'; readonly name: string }
  | { readonly kind: 'session'; readonly entity: string }
  | { readonly kind: 'this' }
  /** `entity` declares the property; it is `Entity` for `id`, `version`, `created` and `modified`. */
  | { readonly kind: 'property'; readonly object: Expression; readonly entity: string; readonly name: string }
  /** `.name` where the static type has no property of that name to display. */
  | { readonly kind: 'displayName'; readonly object: Expression }
  /** Makes a `ref` of a place. One that is not assignable gives a `ref` that only reads. */
  | { readonly kind: 'reference'; readonly target: Expression }
  | { readonly kind: 'dereference'; readonly reference: Expression }
  /** `key` names one of `Application.functions`. */
  | { readonly kind: 'call'; readonly key: string; readonly arguments: readonly Expression[] }
  /** `key` names a function of `entity` or of an ancestor. */
  | {
      readonly kind: 'method';
      readonly object: Expression;
      readonly entity: string;
      readonly key: string;
      readonly arguments: readonly Expression[];
      readonly viaSuper?: boolean;
    }
  | { readonly kind: 'native'; readonly member: NativeMember; readonly receiver?: Expression; readonly arguments: readonly Expression[] }
  /** An entity's class as the argument of a native member. */
  | { readonly kind: 'entityClass'; readonly entity: string }
  /** `bare` skips defaults and constructors. */
  | { readonly kind: 'new'; readonly entity: string; readonly assignments: readonly Initializer[]; readonly bare?: boolean }
  /** A list or set, by `type`. Comprehensions are a single `each` item. */
  | { readonly kind: 'collection'; readonly items: readonly CollectionItem[] }
  /** Changes a collection in place, keeps inverses right, and gives the collection. */
  | { readonly kind: 'mutate'; readonly operation: Mutation; readonly collection: Expression; readonly arguments: readonly Expression[] }
  | { readonly kind: 'quantifier'; readonly quantifier: 'all' | 'any'; readonly loop: Loop; readonly condition: Expression }
  | { readonly kind: 'tuple'; readonly items: readonly Expression[] }
  | { readonly kind: 'tupleItem'; readonly tuple: Expression; readonly index: number }
  | { readonly kind: 'not' | 'negate'; readonly operand: Expression }
  /** Arithmetic is on numbers only and wraps or rounds as `type` says. */
  | { readonly kind: 'binary'; readonly operator: BinaryOperator; readonly left: Expression; readonly right: Expression }
  /** Joins values as text. When `interpolated`, a part that is null or meets a null is empty. */
  | { readonly kind: 'concat'; readonly parts: readonly Expression[]; readonly interpolated?: boolean }
  | { readonly kind: 'conditional'; readonly condition: Expression; readonly then: Expression; readonly otherwise: Expression }
  | { readonly kind: 'cast'; readonly operand: Expression }
  | { readonly kind: 'isA'; readonly operand: Expression; readonly tested: Type }
  | { readonly kind: 'lambda'; readonly parameters: readonly Variable[]; readonly body: readonly Statement[] }
  | { readonly kind: 'invoke'; readonly callee: Expression; readonly arguments: readonly Expression[] }
  /** Gives a list, a single aggregate or nothing, as `type` says. */
  | { readonly kind: 'query'; readonly query: Query }
  /** The address of a page or service, which `page` names. */
  | { readonly kind: 'url'; readonly page: string; readonly arguments: readonly Expression[] }
  /** `rendertemplate`, `validatetemplate`, `renderemail` and `email`. */
  | { readonly kind: 'template'; readonly use: 'render' | 'validate' | 'renderEmail' | 'sendEmail'; readonly call: TemplateCall }
  | { readonly kind: 'elements'; readonly parameters: readonly Variable[]; readonly body: readonly Element[] }
  /** The page-unique id of the placeholder `name`, in the template instance and loop turn where it is evaluated. */
  | { readonly kind: 'placeholderId'; readonly name: string }
);

export type ExpressionOf<K extends Expression['kind']> = Expression & { readonly kind: K };

export type BinaryOperator = '+' | '-' | '*' | '/' | '%' | '==' | '!=' | '<' | '<=' | '>' | '>=' | '&&' | '||' | 'in';

export type Mutation = 'add' | 'addAll' | 'remove' | 'removeAt' | 'insert' | 'set' | 'clear';

export interface Initializer {
  readonly property: string;
  readonly value: Expression;
}

export type CollectionItem = Expression | { readonly kind: 'each'; readonly loop: Loop; readonly items: readonly CollectionItem[] };

/**
 * Something written in TypeScript. `static` calls `owner.name(…)`, and the receiver, if any, goes before the arguments;
 * `owner` is an export of the runtime or one of `Application.nativeClasses`.
 */
export interface NativeMember {
  readonly form: 'static' | 'method' | 'constructor' | 'property';
  readonly owner: string;
  readonly name: string;
  readonly async: boolean;
  /** Passed before everything else: the request's context, or the template being rendered. */
  readonly needs?: 'context' | 'view';
}

export interface Loop {
  readonly variable: Variable;
  readonly source:
    | { readonly kind: 'collection'; readonly collection: Expression }
    | { readonly kind: 'entities'; readonly entity: string }
    /** `to` is excluded. */
    | { readonly kind: 'range'; readonly from: Expression; readonly to: Expression };
  readonly where?: Expression;
  readonly orderBy: readonly { readonly key: Expression; readonly descending: boolean }[];
  readonly limit?: Expression;
  readonly offset?: Expression;
}
