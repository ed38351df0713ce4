import { all, asTerm, type Condition } from '../access/row-rule.ts';
import { visibleRows } from '../access/visibility.ts';
import { isText, sortableName } from '../html/fields/choices.ts';
import { Entity, q, type EntityType, type Query, type Term } from '../persistence/index.ts';
import type { Element } from './definition.ts';
import { isNew, listOf } from './graph.ts';
import type { Screen } from './screen.ts';
import { searchOf, type Search } from './searches.ts';

const defaultPageLength = 15;

type Order = NonNullable<Element['sort']>;

export interface Rows {
  readonly rows: readonly unknown[];
  readonly total: number;
  /** From 0. */
  readonly page: number;
  readonly length: number;
}

interface Source {
  readonly total: number;
  slice(offset: number, limit: number): Promise<unknown[]>;
}

/** The cell `sort` holds a column's number, from 1, and negative to descend. */
function orderOf(screen: Screen, table: Element): Order {
  const sort = Number(screen.cells.get(`${table.id}.sort`) ?? 0);
  const column = table.columns?.[Math.abs(sort) - 1];
  return column ? [{ path: column.path, descending: sort < 0 }] : (table.sort ?? []);
}

/** The page of rows that a table shows. */
export async function rowsOf(screen: Screen, table: Element): Promise<Rows> {
  const searches = (table.filters ?? []).flatMap((id) => {
    const search = searchOf(screen, screen.element(id));
    return search ? [{ search, path: screen.element(id).path ?? [] }] : [];
  });
  const order = orderOf(screen, table);
  const source = (await inSql(screen, table, searches, order)) ?? (await inMemory(screen, table, searches, order));
  const length = table.size ?? defaultPageLength;
  const page = Math.max(0, Math.min(Number(screen.cells.get(`${table.id}.page`) ?? 0), Math.ceil(source.total / length) - 1));
  const added = table.items ? [] : await addedRows(screen, table);
  const rows = listOf(await screen.graph.shown(await source.slice(page * length, length)));
  return { rows: page === 0 ? [...added, ...rows] : rows, total: source.total, page, length };
}

/** New rows are not in the database until they are saved, and stand first. */
async function addedRows(screen: Screen, table: Element): Promise<Entity[]> {
  const type = screen.typeOf(table);
  const rows: Entity[] = [];
  for (const change of screen.draft.changes.filter((each) => each.do === 'new')) {
    const row = await screen.graph.find(change.of);
    if (row && type && isNew(row) && row.$type.isA(type)) rows.unshift(row);
  }
  return rows;
}

type Searches = readonly { readonly search: Search; readonly path: readonly string[] }[];

/** Undefined where SQL cannot tell: a derived property, a collection with unsaved changes, or one in its own order. */
async function inSql(screen: Screen, table: Element, searches: Searches, order: Order): Promise<Source | undefined> {
  const { cx } = screen;
  const type = screen.typeOf(table);
  const membership = type?.kind === 'entity' ? await memberCondition(screen, table, order) : undefined;
  if (!type || membership === undefined) return undefined;
  const joins = new Map<string, NonNullable<Query['joins']>[number]>();

  // A referenced row is joined only where it is visible, so a hidden one can be neither found nor placed by its values.
  async function termAt(from: EntityType, alias: string, [name, ...rest]: readonly string[], searching: boolean): Promise<Term | undefined> {
    const property = name === undefined ? sortableName(from) : from.properties.get(name);
    if (!property || property.derive || property.transient || /^(List|Set|File|Image)$/.test(property.type)) return undefined;
    if (searching && (property.type === 'UUID' || (name === undefined && !isText(property)))) return undefined;
    const path = `${alias}.${property.name}`;
    const { targetType } = property;
    if (!targetType) return q.path(path);
    const joined = joins.get(path)?.alias ?? `r${joins.size}`;
    const visible = await visibleRows(cx, targetType, joined);
    joins.set(path, { path: q.path(path), alias: joined, left: true, on: visible === true ? undefined : asTerm(visible) });
    return termAt(targetType, joined, rest, searching);
  }

  const conditions = [membership, await visibleRows(cx, type, 'e')];
  for (const { search, path } of searches) {
    const term = await termAt(type, 'e', path, true);
    if (!term) return undefined;
    conditions.push(search.condition(term));
  }
  const where = all(...conditions);
  const matching = { from: { e: type.class }, joins: [...joins.values()], where: where === true ? undefined : asTerm(where) };
  const orderBy: NonNullable<Query['orderBy']>[number][] = [];
  for (const { path, descending } of order.length > 0 || !sortableName(type) ? order : [{ path: [], descending: false }]) {
    const term = await termAt(type, 'e', path, false);
    if (!term) return undefined;
    orderBy.push({ term, descending });
  }
  orderBy.push({ term: q.path('e.id') });
  const [total = 0] = await cx.work.select<number>({ ...matching, select: [q.call('count', [])] });
  return { total, slice: (offset, limit) => cx.work.select({ ...matching, joins: [...joins.values()], select: [q.path('e')], orderBy, offset, limit }) };
}

async function memberCondition(screen: Screen, { items }: Element, order: Order): Promise<Condition | undefined> {
  if (!items) return true;
  const owner = await screen.ownerOf(items);
  const property = owner?.$type.properties.get(items.path?.at(-1) ?? '');
  const inverse = property?.inverseProperty;
  if (!owner || isNew(owner) || inverse?.type !== 'Reference' || (property?.type === 'List' && order.length === 0)) return undefined;
  const isChanged = screen.draft.changes.some(({ name }) => name === property?.name || name === inverse.name);
  return isChanged ? undefined : q.binary(q.path(`e.${inverse.name}`), '=', q.value(owner));
}

async function inMemory(screen: Screen, table: Element, searches: Searches, order: Order): Promise<Source> {
  const type = screen.typeOf(table);
  const items = table.items ? await screen.read(table.items) : await screen.graph.shown(type && (await screen.cx.work.all(type.class)));
  const kept: { row: unknown; keys: unknown[] }[] = [];
  for (const row of listOf(items)) {
    let matches = true;
    for (const { search, path } of searches) matches &&= await search.matches(await screen.follow(row, path));
    const keys: unknown[] = [];
    for (const { path } of matches ? order : []) {
      const value = await screen.follow(row, path);
      keys.push(value instanceof Entity ? await value.$name() : value);
    }
    if (matches) kept.push({ row, keys });
  }
  const collator = new Intl.Collator('en', { numeric: true });
  const compare = (a: unknown, b: unknown): number =>
    a === null || b === null ? Number(a !== null) - Number(b !== null) : typeof a === 'string' ? collator.compare(a, String(b)) : Number(a) - Number(b);
  kept.sort((a, b) => order.map(({ descending }, index) => compare(a.keys[index], b.keys[index]) * (descending ? -1 : 1)).find(Boolean) ?? 0);
  return { total: kept.length, slice: async (offset, limit) => kept.slice(offset, offset + limit).map(({ row }) => row) };
}
