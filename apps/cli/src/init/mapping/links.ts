import type { Column, ForeignKey, Table } from '../source/database.ts';
import type { Entity, Link, Property } from './model.ts';
import { plural, singular, wordsOf } from './names.ts';

/** SQLite lets a key spell a name in another case. */
function named<Item extends { readonly name: string }>(items: readonly Item[], name: string): Item | undefined {
  return items.find((item) => item.name === name) ?? items.find((item) => item.name.toLowerCase() === name.toLowerCase());
}

export function columnsNamed(table: Table, names: readonly string[]): Column[] {
  return names.flatMap((name) => named(table.columns, name) ?? []);
}

export function isUnique(table: Table, columns: readonly Column[]): boolean {
  return [table.primaryKey, ...table.uniques].some(
    (key) => key.length > 0 && columnsNamed(table, key).every((column) => columns.includes(column)),
  );
}

/** Gives nothing if the other table is not among `tables`, or the key may match several of its rows. */
export function linkOf(key: ForeignKey, table: Table, tables: readonly Table[]): Link | undefined {
  const target = named(
    tables.filter(({ schema }) => schema === key.schema),
    key.table,
  );
  if (!target) return undefined;
  const [columns, targets] = [
    columnsNamed(table, key.columns),
    columnsNamed(target, key.targets.length > 0 ? key.targets : target.primaryKey),
  ];
  return columns.length === targets.length && isUnique(target, targets) ? { columns, target, targets, cascades: key.cascades } : undefined;
}

/** A join table holds two references and nothing else, but for a counter as its key. */
export function isJoinTable(table: Table, links: readonly Link[]): boolean {
  const linked = links.flatMap(({ columns }) => columns);
  const rest = table.columns.filter((column) => !linked.includes(column));
  const isPair = links.length === 2 && new Set(linked).size === linked.length && !links.some(({ columns }) => isUnique(table, columns));
  return isPair && rest.every(({ counts }) => counts) && (rest.length === 0 || isUnique(table, linked));
}

/** `customer_id` is the `customer`. A column that is named like the key it refers to, such as `isbn`, says nothing of its role. */
function roleOf({ columns, targets }: Link, target: Entity): string[] {
  const words =
    columns.length === 1 && columns[0]?.name !== targets[0]?.name
      ? wordsOf(columns[0]?.name ?? '').filter((word) => !/^(id|fk)$/.test(word))
      : [];
  const role = words.length > 1 && /^(code|key|no|nr|number|uuid|ref)$/.test(words.at(-1) ?? '') ? words.slice(0, -1) : words;
  return role.length === 0 || /^(name|code|key)$/.test(role.join()) ? wordsOf(target.name) : role;
}

export function referenceFor(link: Link, owner: Entity, target: Entity): Property {
  const role = roleOf(link, target);
  // A column may already have that name.
  const isTaken = owner.table.columns.some((column) => !link.columns.includes(column) && wordsOf(column.name).join() === role.join());
  const annotations = link.columns.every(({ notNull }) => notNull) ? ['not null'] : [];
  return {
    name: owner.names.property(isTaken ? [...role, 'ref'] : role),
    type: target.name,
    annotations,
    origin: { kind: 'reference', link },
  };
}

/** The other side of a reference: `orders`, or `ordersAsSeller` where that would not say which. */
export function inverseFor(reference: Property, owner: Entity, target: Entity): Property {
  const many = plural(wordsOf(owner.name));
  const qualified = [...many, 'as', ...wordsOf(reference.name)];
  const isPlain = owner !== target && owner.properties.filter(({ type }) => type === target.name).length === 1;
  return {
    name: target.names.property(...(isPlain ? [many] : []), qualified),
    type: `{${owner.name}}`,
    annotations: [`inverse = ${reference.name}`],
  };
}

/** Both sides of a join table's relation. The side of its first column is the one that is copied. */
export function addPairs(table: Table, [owner, item]: readonly [Link, Link], [from, to]: readonly [Entity, Entity]): void {
  const own = singular(wordsOf(table.name));
  const name = from.names.property(plural(roleOf(item, to)), plural(own));
  from.properties.push({ name, type: `{${to.name}}`, annotations: [], origin: { kind: 'pairs', table, owner, item } });
  const back = plural(roleOf(owner, from));
  to.properties.push({
    name: to.names.property(back, [...back, 'by', ...own]),
    type: `{${from.name}}`,
    annotations: [`inverse = ${name}`],
  });
}
