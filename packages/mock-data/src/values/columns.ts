import { isPrimitive, lineage, stringTypeNames, type Application, type Entity, type PrimitiveName, type Property } from '@modelwright/core';

export type Entities = Pick<Application, 'entities'>;

/** A stored property, as mock data sees it. */
export interface Column {
  readonly name: string;
  readonly type: PrimitiveName | 'enum' | 'reference';
  /** What a reference refers to, or the enum. */
  readonly target?: Entity;
  readonly many: boolean;
  /** No two rows may hold the same value: an `id` property, one side of a one-to-one relation, or something owned. */
  readonly unique: boolean;
  readonly required: boolean;
  readonly maxLength?: number;
  /** The property on the other side that stores this relation, if this side only mirrors it. */
  readonly storedBy?: string;
  /** The entity that declares the property. */
  readonly owner: string;
  readonly property: Property;
}

const shortText: readonly PrimitiveName[] = ['String', 'Email', 'URL', 'Secret'];

/** Every stored property of an entity, inherited ones first. */
export function columnsOf(application: Entities, entity: string): Column[] {
  return lineage(application, entity)
    .reverse()
    .flatMap((owner) => owner.properties.flatMap((property) => columnOf(application, owner.name, property) ?? []));
}

export function isA(application: Entities, entity: string, ancestor: string): boolean {
  return lineage(application, entity).some(({ name }) => name === ancestor);
}

/** The entity that another language means by a name: the last segment counts, and `FooDto` means `Foo` unless it exists. */
export function entityNamed(application: Entities, qualifiedName: string): Entity | undefined {
  const name = qualifiedName.slice(qualifiedName.lastIndexOf('.') + 1);
  const find = (wanted: string): Entity | undefined => application.entities.find((entity) => entity.name === wanted);
  return find(name) ?? find(name.replace(/Dto$/, ''));
}

/** Names from data files match whatever their case and punctuation: `First name`, `first_name` and `firstName` are one. */
export function looseName(name: string): string {
  return name
    .normalize('NFC')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');
}

export function isText(column: Column): boolean {
  return isPrimitive(column.property.type, stringTypeNames);
}

/** Whether a row that leaves the property at its default would be refused. */
export function needsValue(application: Entities, entity: string, column: Column): boolean {
  const { property } = column;
  if (property.defaultValue || column.storedBy || lineage(application, entity).some(({ construct }) => construct.length > 0)) return false;
  return property.identity !== undefined || property.notEmpty === true || (column.required && blankValue(column) === null);
}

/** What a property holds before anything is assigned. */
export function blankValue(column: Column): '' | 0 | false | null | [] {
  if (column.many) return [];
  if (isText(column)) return '';
  if (['Int', 'Long', 'Float', 'Double'].includes(column.type)) return 0;
  return column.type === 'Bool' ? false : null;
}

function columnOf(application: Entities, owner: string, property: Property): Column | undefined {
  if (property.derived || property.transient) return undefined;
  const many = isCollection(property);
  const type = property.type.kind === 'list' || property.type.kind === 'set' ? property.type.element : property.type;
  const common = {
    name: property.name,
    many,
    owner,
    property,
    unique: property.identity !== undefined,
    required: property.identity !== undefined || property.notNull === true || property.notEmpty === true,
  };
  if (type.kind === 'primitive')
    return { ...common, type: type.name, maxLength: property.length ?? (shortText.includes(type.name) ? 255 : undefined) };
  const target = type.kind === 'entity' ? application.entities.find(({ name }) => name === type.name) : undefined;
  if (!target) return undefined;
  if (target.kind === 'enum') return { ...common, type: 'enum', target };
  const other = lineage(application, target.name)
    .flatMap(({ properties }) => properties)
    .find(({ name }) => name === property.inverse?.property);
  const mirrors = other !== undefined && other !== property && (many === isCollection(other) ? property.inverse?.declared === true : many);
  const unique = common.unique || property.composite === true || (other !== undefined && !isCollection(other));
  return { ...common, type: 'reference', target, unique, storedBy: mirrors ? other.name : undefined };
}

function isCollection({ type }: Property): boolean {
  return type.kind === 'list' || type.kind === 'set';
}
