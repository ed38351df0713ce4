import type { Span } from '../source/source-file.ts';
import type { Expression, Variable } from './expressions.ts';
import type { Statement } from './statements.ts';
import type { Type } from './types.ts';

/** An entity with all of its `extend entity` parts. It lists only its own members, not inherited ones. */
export interface Entity {
  /** An `enum` has the one property `name`; a `session` has one instance for each visitor. */
  readonly kind: 'entity' | 'enum' | 'session';
  readonly name: string;
  readonly renamedFrom?: string;
  readonly parent?: string;
  readonly properties: readonly Property[];
  /** The property, own or inherited, that stands for an instance in pages. Absent: the parent's, or else the id. */
  readonly displayProperty?: string;
  readonly invariants: readonly Invariant[];
  /** A function overrides an ancestor's with the same key. */
  readonly functions: readonly ModelFunction[];
  /** The `extend function <Entity>()` blocks. They run after the defaults and the parent's, before the assignments. */
  readonly construct: readonly Statement[];
  /** An enum's values in order. Each is also visible as the global `name`. */
  readonly values?: readonly { readonly name: string; readonly label: string; readonly renamedFrom?: string; readonly span?: Span }[];
  readonly span: Span;
}

export interface Property {
  readonly name: string;
  /** Its former name, under which a migration finds its data. */
  readonly renamedFrom?: string;
  readonly type: Type;
  /** Computed from `this`, and not stored. */
  readonly derived?: { readonly value: Expression; readonly cached: boolean };
  readonly transient?: boolean;
  readonly defaultValue?: Expression;
  /** Set on both sides of a relation. `declared` is true on the side that says `inverse`. */
  readonly inverse?: { readonly property: string; readonly declared: boolean };
  /** `inverse-reference-only`: a change on the other side leaves this side's version as it is. */
  readonly referenceOnly?: boolean;
  /** `<>`: what it refers to is deleted with its owner. */
  readonly composite?: boolean;
  /** `id`: unique and not empty, and it names the instance in addresses. */
  readonly identity?: { readonly takenMessage?: Expression; readonly emptyMessage?: Expression };
  readonly notNull?: boolean;
  readonly notEmpty?: boolean;
  readonly length?: number;
  readonly format?: string;
  /** The choices of an input, over `this`. */
  readonly allowed?: Expression;
  /** Keys of the entity's functions that run before the change: `setX`, `addToX`, `removeFromX`. */
  readonly hooks?: { readonly set?: string; readonly add?: string; readonly remove?: string };
  readonly span: Span;
}

export interface Invariant {
  readonly when: 'save' | 'create' | 'update' | 'delete';
  readonly condition: Expression;
  readonly message: Expression;
  /** Where a form shows the message: the annotated property, or else those of `this` that the condition reads. */
  readonly properties: readonly string[];
  readonly span: Span;
}

/** A function or predicate, with its `extend function` parts. */
export interface ModelFunction {
  readonly name: string;
  /** `signatureKey` of the name and parameters; a static function's starts with `<Entity>.`. */
  readonly key: string;
  readonly parameters: readonly Variable[];
  readonly result: Type;
  readonly body: readonly Statement[];
  /** Computed once in a request. */
  readonly cached?: boolean;
  readonly span: Span;
}
