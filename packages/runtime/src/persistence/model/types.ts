import type { Codec } from './codecs.ts';
import type { EntityClass, EntityDefinition, InvariantDefinition, PropertyDefinition } from './definitions.ts';

/** Where a property's value is kept. */
export type Storage =
  | { readonly kind: 'none' }
  /** `position` orders the rows within the inverse collection. */
  | { readonly kind: 'column'; readonly column: string; readonly position?: string }
  /** In the column of the inverse reference. */
  | { readonly kind: 'inverse'; readonly table: string; readonly column: string; readonly position?: string }
  /** In a link table. The side that `writes` inserts and deletes its rows; the other side only orders them. */
  | {
      readonly kind: 'link';
      readonly table: string;
      readonly owner: string;
      readonly item: string;
      readonly position: string;
      readonly otherPosition?: string;
      readonly writes: boolean;
    };

export interface Property extends PropertyDefinition {
  readonly name: string;
  readonly field: string;
  readonly owner: EntityType;
  targetType?: EntityType;
  inverseProperty?: Property;
  storage: Storage;
  /** Its place among an instance's values. A reference with an inverse has its position in the next one. */
  readonly slot: number;
  readonly codec: Codec;
  /** The longest text that it accepts. */
  readonly maximumLength?: number;
}

/** The one table of an entity and all that inherit from it. */
export interface Table {
  readonly name: string;
  readonly index: number;
  readonly root: EntityType;
  readonly types: ReadonlyMap<string, EntityType>;
  /** Whether it has the column `_type`. */
  readonly polymorphic: boolean;
  /** What a loaded row holds after id, version, created, modified and `_type`. */
  readonly selected: readonly Property[];
}

export interface EntityType {
  readonly name: string;
  readonly kind: 'entity' | 'enum' | 'session';
  readonly class: EntityClass;
  readonly definition: EntityDefinition;
  readonly parent?: EntityType;
  readonly display?: Property;
  readonly identity?: Property;
  /** Inherited ones first. */
  readonly properties: ReadonlyMap<string, Property>;
  readonly invariants: readonly InvariantDefinition[];
  isA(other: EntityType): boolean;
  readonly table: Table;
  /** Itself and all that inherit from it. */
  readonly family: readonly EntityType[];
  /** The properties that are neither transient nor derived, those among them with a column, and those that hold entities. */
  readonly stored: readonly Property[];
  readonly columns: readonly Property[];
  readonly relations: readonly Property[];
  /** The values of a blank instance. */
  readonly blank: readonly unknown[];
  /** How a loaded row becomes an instance's values. */
  readonly plan: readonly { readonly slot: number; readonly index: number; readonly decode?: (stored: unknown) => unknown }[];
}

export function isCollection(property: PropertyDefinition): boolean {
  return property.type === 'List' || property.type === 'Set';
}

export function isStored(property: PropertyDefinition): boolean {
  return !property.transient && !property.derive;
}

export function isFile(property: Pick<PropertyDefinition, 'type'>): boolean {
  return property.type === 'File' || property.type === 'Image';
}

export function targetOf(property: Property): EntityType {
  if (!property.targetType) throw new TypeError(`${property.owner.name}.${property.name} does not hold entities.`);
  return property.targetType;
}

export function columnOf(property: Property): string {
  if (property.storage.kind !== 'column') throw new TypeError(`${property.owner.name}.${property.name} has no column.`);
  return property.storage.column;
}

export function propertyOf(type: EntityType, name: string): Property {
  const property = type.properties.get(name);
  if (!property) throw new TypeError(`${type.name} has no property '${name}'.`);
  return property;
}
