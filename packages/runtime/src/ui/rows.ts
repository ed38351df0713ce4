import { sortableName } from '../html/fields/choices.ts';
import { Entity } from '../persistence/index.ts';
import type { Element } from './definition.ts';
import { isNew, listOf } from './graph.ts';
import type { Screen } from './screen.ts';
import { searchOf, type Search } from './searches.ts';
import { TableQuery } from './table-query.ts';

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
  const source = await sourceOf(screen, table, searches, order);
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

/** SQL does all that it can. What it cannot search or sort by is done in memory, on the rows that it has found. */
async function sourceOf(screen: Screen, table: Element, searches: Searches, order: Order): Promise<Source> {
  const query = await TableQuery.of(screen, table);
  if (!query) return inMemory(screen, await screen.read({ cell: `${table.id}.collection` }), searches, order);
  const left: Searches[number][] = [];
  for (const each of searches) if (!(await query.narrow(each.search, each.path))) left.push(each);
  const type = screen.typeOf(table);
  const orderBy = await query.ordering(order.length === 0 && !table.items && type && sortableName(type) ? [{ path: [] }] : order);
  if (left.length > 0 || !orderBy) return inMemory(screen, await query.rows(orderBy), left, orderBy ? [] : order);
  return { total: await query.count(), slice: (offset, limit) => query.rows(orderBy, offset, limit) };
}

async function inMemory(screen: Screen, items: unknown, searches: Searches, order: Order): Promise<Source> {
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
    a === null || b === null
      ? Number(a !== null) - Number(b !== null)
      : typeof a === 'string'
        ? collator.compare(a, String(b))
        : Number(a) - Number(b);
  kept.sort(
    (a, b) => order.map(({ descending }, index) => compare(a.keys[index], b.keys[index]) * (descending ? -1 : 1)).find(Boolean) ?? 0,
  );
  return { total: kept.length, slice: async (offset, limit) => kept.slice(offset, offset + limit).map(({ row }) => row) };
}
