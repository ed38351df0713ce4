/**
 * A member of the standard library, in WebDSL's own type syntax:
 *
 *     [static] [async] [context | view] name[(Type, …)][: Type] [= implementation]
 *
 * - Without parentheses it is a property. The name `constructor` declares a constructor.
 * - `context` passes the request's context first; `view` passes the template being rendered, and needs one.
 * - `implementation` is the TypeScript name where that differs, or `owner.name` where the owner differs too.
 * - `T` is the receiver's element type (for a `Ref`, its target), and `Self` is the receiver's type.
 * - An argument may be of any subtype; `Object` takes everything.
 */
export type Signature = string;

/** Members of built-in types. Each is the function `owner.name(receiver, …)`, properties included. */
export interface TypeLibrary {
  /** Primitive names, `List`, `Set`, `Ref`, `Entity`, `Regex` or `Object`. */
  readonly types: readonly string[];
  /** A namespace that the runtime exports. */
  readonly owner: string;
  readonly members: readonly Signature[];
}

/** Global functions, each `owner.name(…)`. An application's own function with the same signature wins. */
export interface FunctionLibrary {
  readonly owner: string;
  readonly functions: readonly Signature[];
}

/** A class that the runtime exports as `name`. Members are its methods, properties and constructors. */
export interface ClassLibrary {
  readonly name: string;
  readonly parent?: string;
  /** A model's `native class` with one of these names binds to this class, under the model's own alias. */
  readonly javaNames?: readonly string[];
  readonly members: readonly Signature[];
}

/**
 * A built-in template, `[ajax] name(Type, …) [= implementation]`, which is the member of the runtime's `html` namespace.
 * A `Ref` parameter, and `List` and `Set`, are covariant here: `Ref<Entity>` takes a place of any entity type.
 */
export type TemplateSignature = string;
