import type { Context } from '../../context.ts';
import type { Entity } from '../entities/entity.ts';

export type TextType = 'String' | 'Text' | 'WikiText' | 'Secret' | 'Email' | 'URL' | 'Patch';
export type ValueType = TextType | 'Int' | 'Long' | 'Float' | 'Double' | 'Bool' | 'Date' | 'DateTime' | 'Time' | 'UUID' | 'File' | 'Image';

export type EntityClass<E extends Entity = Entity> = (abstract new (...args: never[]) => E) & { readonly $definition: EntityDefinition };

// Callbacks are methods, so that generated code can declare `self` as its own class.
export interface PropertyDefinition {
  /** `Other` is only for transient and derived properties. */
  readonly type: ValueType | 'Reference' | 'List' | 'Set' | 'Other';
  readonly target?: string;
  /** The member of the class, where it differs from the name in the model. */
  readonly field?: string;
  readonly renamedFrom?: string;
  /** Its default, for the rows that are there when a migration adds the property or makes it required. */
  initial?(cx: Context, self: Entity): Promise<unknown>;
  readonly transient?: boolean;
  /** A collection of values, which cannot be stored. It starts empty. */
  readonly many?: boolean;
  derive?(cx: Context, self: Entity): Promise<unknown>;
  /** Set on both sides of a relation. */
  readonly inverse?: string;
  /** The side that declared the inverse. */
  readonly mirror?: boolean;
  /** A change on the other side leaves this side's version as it is. */
  readonly referenceOnly?: boolean;
  readonly composite?: boolean;
  readonly identity?: boolean;
  takenMessage?(cx: Context, self: Entity): Promise<string | null>;
  emptyMessage?(cx: Context, self: Entity): Promise<string | null>;
  readonly notNull?: boolean;
  readonly notEmpty?: boolean;
  readonly length?: number;
  readonly format?: string;
  allowed?(cx: Context, self: Entity): Promise<readonly (Entity | null)[] | null>;
  /** Hooks run before the change, also one that comes from the inverse side. A running hook is not entered again. */
  onSet?(cx: Context, self: Entity, value: unknown): Promise<unknown>;
  onAdd?(cx: Context, self: Entity, item: Entity): Promise<unknown>;
  onRemove?(cx: Context, self: Entity, item: Entity): Promise<unknown>;
}

export interface InvariantDefinition {
  readonly when?: 'save' | 'create' | 'update' | 'delete';
  readonly properties: readonly string[];
  check(cx: Context, self: Entity): Promise<boolean | null>;
  message(cx: Context, self: Entity): Promise<string | null>;
}

/** An entity's own members, without inherited ones. */
export interface EntityDefinition {
  readonly name: string;
  readonly kind?: 'enum' | 'session';
  readonly renamedFrom?: string;
  readonly display?: string;
  readonly properties: Readonly<Record<string, PropertyDefinition>>;
  /** Lists of properties that the application's queries filter and then sort by. */
  readonly indexes?: readonly (readonly string[])[];
  readonly invariants?: readonly InvariantDefinition[];
  /** An enum's labels by the names of its values, in order. */
  readonly values?: Readonly<Record<string, string>>;
  /** An enum's former value names by the present ones. */
  readonly valuesRenamedFrom?: Readonly<Record<string, string>>;
  defaults?(cx: Context, self: Entity): Promise<void>;
  construct?(cx: Context, self: Entity): Promise<void>;
}
