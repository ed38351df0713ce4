import { longestKey, Names, type ColumnSpec, type IndexSpec, type TableSpec } from './tables.ts';
import { isCollection, isFile, targetOf, type EntityType, type Property } from './types.ts';

/** Ours, and those that PostgreSQL gives every table. */
const reservedColumns = ['id', 'version', 'created', 'modified', 'tableoid', 'xmin', 'cmin', 'xmax', 'cmax', 'ctid'];

/** Whether, of the two sides of a relation, this is the one that is stored. */
function holdsRelation(property: Property): boolean {
  const inverse = property.inverseProperty;
  if (!inverse || inverse === property) return true;
  if (isCollection(property) !== isCollection(inverse)) return !isCollection(property);
  // A side that only subtypes have cannot store the pairs of the others.
  const covers = (a: Property, b: Property): boolean => b.owner.isA(targetOf(a)) && targetOf(b).isA(a.owner);
  if (covers(property, inverse) !== covers(inverse, property)) return covers(property, inverse);
  if (Boolean(property.mirror) !== Boolean(inverse.mirror)) return !property.mirror;
  return qualifiedName(property) < qualifiedName(inverse);
}

export function qualifiedName(property: Property): string {
  return `${property.owner.name}.${property.name}`;
}

/** The stored properties of an entity and its descendants, each once, in an order that the order of declaration does not affect. */
function declaredIn(root: EntityType): Property[] {
  const depth = (type: EntityType): number => (type.parent ? 1 + depth(type.parent) : 0);
  return root.family
    .toSorted((a, b) => depth(a) - depth(b) || (a.name < b.name ? -1 : 1))
    .flatMap((type) => type.stored.filter((property) => property.owner === type));
}

/** Whether its column has an index whose entries are limited in length. */
export function isKeyText(property: Property): boolean {
  if (property.codec.column !== 'text') return false;
  return Boolean(property.identity) || (isDisplayed(property) && (property.maximumLength ?? Infinity) <= longestKey);
}

function isDisplayed(property: Property): boolean {
  return property.owner.family.some((type) => type.display === property);
}

/** Sessions never keep a row from being deleted, so their columns have no foreign keys. */
function referenceTo(target: EntityType, from: EntityType): string | undefined {
  return from.kind === 'session' || target.kind === 'session' ? undefined : target.table.name;
}

function entityTable(root: EntityType): TableSpec {
  const names = new Names(reservedColumns);
  const columns: ColumnSpec[] = [
    { name: 'id', kind: 'id', required: true },
    { name: 'version', kind: 'integer', required: true },
    { name: 'created', kind: 'instant' },
    { name: 'modified', kind: 'instant' },
  ];
  const indexes: IndexSpec[] = [];
  if (root.table.polymorphic) {
    columns.push({ name: '_type', kind: 'key' });
    indexes.push({ columns: ['_type', 'id'] });
  }
  const properties = declaredIn(root).filter((property) => !isCollection(property) && holdsRelation(property));
  const named = properties.map((property) => ({
    property,
    column: names.take(qualifiedName(property), property.name, qualifiedName(property)),
  }));
  for (const { property, column } of named) {
    const kind = isKeyText(property) ? 'key' : property.codec.column;
    columns.push({ name: column, kind, references: property.targetType && referenceTo(property.targetType, root) });
    const inverse = property.inverseProperty;
    const position = inverse && isCollection(inverse) ? names.take(`${qualifiedName(property)}.position`, `${column}_position`) : undefined;
    if (position) columns.push({ name: position, kind: 'integer' });
    property.storage = { kind: 'column', column, position };
    if (inverse && inverse !== property) inverse.storage = { kind: 'inverse', table: root.table.name, column, position };

    if (property.identity) indexes.push({ columns: [column], unique: true });
    else if (property.targetType || isFile(property) || (isDisplayed(property) && kind !== 'text'))
      indexes.push({ columns: [column, 'id'] });
  }
  for (const wanted of root.family.flatMap((type) => queryIndexes(type, columns)).sort()) {
    if (!indexes.some((index) => index.columns.join() === wanted.join())) indexes.push({ columns: wanted });
  }
  return { name: root.table.name, columns, primaryKey: ['id'], indexes };
}

/** Each goes as far as every database can index: no long text, and one key text. The id comes last, as it does in every order. */
function queryIndexes(type: EntityType, columns: readonly ColumnSpec[]): string[][] {
  return (type.definition.indexes ?? []).flatMap((names) => {
    const taken: ColumnSpec[] = [];
    for (const name of names) {
      const storage = type.properties.get(name)?.storage;
      const column = columns.find((each) => each.name === (!storage ? name : storage.kind === 'column' && storage.column));
      if (!column || column.kind === 'text' || (column.kind === 'key' && taken.some(({ kind }) => kind === 'key'))) break;
      taken.push(column);
    }
    const isUnique = taken.length === 1 && type.properties.get(names[0] ?? '')?.identity;
    return taken.length === 0 || isUnique ? [] : [[...taken.map(({ name }) => name), 'id']];
  });
}

function linkTable(property: Property, table: string): TableSpec {
  const inverse = property.inverseProperty === property ? undefined : property.inverseProperty;
  const otherPosition = inverse && 'inverse_position';
  property.storage = { kind: 'link', table, owner: 'owner', item: 'item', position: 'position', otherPosition, writes: true };
  if (inverse) inverse.storage = { kind: 'link', table, owner: 'item', item: 'owner', position: 'inverse_position', writes: false };
  return {
    name: table,
    columns: [
      { name: 'owner', kind: 'id', required: true, references: referenceTo(property.owner, property.owner) },
      { name: 'item', kind: 'id', required: true, references: referenceTo(targetOf(property), property.owner) },
      { name: 'position', kind: 'integer', required: true },
      ...(otherPosition ? [{ name: otherPosition, kind: 'integer' } as const] : []),
    ],
    primaryKey: ['owner', 'item', 'position'],
    indexes: [{ columns: ['item'] }],
  };
}

/** Decides where each property is stored, and returns the tables. `names` already holds those of the entities' own tables. */
export function layOut(roots: readonly EntityType[], names: Names): TableSpec[] {
  const links = roots.flatMap(declaredIn).filter((property) => isCollection(property) && holdsRelation(property));
  return [
    ...roots.map(entityTable),
    ...links.map((property) => linkTable(property, names.take(qualifiedName(property), qualifiedName(property)))),
  ];
}
