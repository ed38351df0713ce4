import { isDeepStrictEqual } from 'node:util';
import { codecOf, type SqlValue } from '../model/codecs.ts';
import type { TableSpec } from '../model/tables.ts';
import { conversionOf, type Conversion } from './conversions.ts';
import type { Matching, Survivor } from './matching.ts';
import type { PropertyRecord } from './record.ts';
import type { RelationMove } from './relation-move.ts';

/** Where a column of an entity's rows gets its values. */
export type Cell = { readonly column: string; readonly property?: PropertyRecord } & (
  | { readonly kind: 'copy'; readonly from: string; readonly whenEmpty?: 'null' | 'text' }
  | { readonly kind: 'constant'; readonly value: SqlValue }
  | { readonly kind: 'convert'; readonly from: string; readonly convert: Conversion }
  | { readonly kind: 'pair'; readonly move: RelationMove; readonly part: 'item' | 'other_place' }
);

export type Moves = ReadonlyMap<PropertyRecord, RelationMove>;

export function blankOf(property: PropertyRecord): SqlValue {
  const codec = codecOf(property);
  return property.identity ? null : codec.encode(codec.blank);
}

function cellsOfProperty(matching: Matching, moves: Moves, survivor: Survivor, property: PropertyRecord): Cell[] {
  const { storage } = property;
  if (storage.kind !== 'column') return [];
  const { column, position } = storage;
  const move = moves.get(property);
  const source = survivor.sources.get(property);
  const how = source ? conversionOf(matching, source, property) : 'none';
  const from = source?.storage.kind === 'column' ? source.storage : undefined;
  if (from && typeof how === 'function') return [{ kind: 'convert', column, property, from: from.column, convert: how }];
  if (move && !move.isPlain) {
    const place: Cell[] = position ? [{ kind: 'pair', column: position, move, part: 'other_place' }] : [];
    return [{ kind: 'pair', column, property, move, part: 'item' }, ...place];
  }
  const fed = move ? move.feeds.some((feed) => feed.owners.includes(survivor)) : how === 'copy';
  if (!from || !fed) return [{ kind: 'constant', column, property, value: blankOf(property) }];
  // An empty id property is stored as null.
  const differs = codecOf(property).column === 'text' && Boolean(property.identity) !== Boolean(source?.identity);
  const place: Cell[] = position && from.position ? [{ kind: 'copy', column: position, from: from.position }] : [];
  return [
    { kind: 'copy', column, property, from: from.column, whenEmpty: differs ? (property.identity ? 'null' : 'text') : undefined },
    ...place,
  ];
}

/** The cells of an entity's own properties and `_type`. */
export function cellsOf(matching: Matching, moves: Moves, survivor: Survivor): Cell[] {
  const { before, after } = matching;
  const cells = after.properties(survivor.after).flatMap((property) => cellsOfProperty(matching, moves, survivor, property));
  if (after.inTable(survivor.after.table).length === 1) return cells;
  const named = before.inTable(survivor.before.table).length > 1 && survivor.before.name === survivor.after.name;
  return [
    named ? { kind: 'copy', column: '_type', from: '_type' } : { kind: 'constant', column: '_type', value: survivor.after.name },
    ...cells,
  ];
}

/** Whether a table needs no more than new columns and other indexes. Any other is made anew, and its rows are copied. */
export function staysInPlace(matching: Matching, moves: Moves, table: TableSpec): boolean {
  const { before, after } = matching;
  const old = before.table(table.name);
  if (!old?.columns.every((column) => table.columns.some((other) => isDeepStrictEqual(column, other)))) return false;
  const link = [...moves.values()].find(({ property: { storage } }) => storage.kind === 'link' && storage.table === table.name);
  if (link) return link.keepsLinks;
  if (!table.name.startsWith('_') && before.inTable(table.name).length === 0) return false;
  if (before.inTable(table.name).some((entity) => matching.of(entity)?.after.table !== table.name)) return false;
  return after.inTable(table.name).every((entity) => {
    const survivor = matching.of(entity);
    if (!survivor) return true;
    if (survivor.before.table !== table.name || survivor.before.name !== entity.name || survivor.ids.size > 0) return false;
    const cells = cellsOf(matching, moves, survivor);
    const kept = cells.filter((cell) => cell.kind === 'copy' && cell.from === cell.column && !cell.whenEmpty);
    const isKept = ({ storage }: PropertyRecord): boolean =>
      storage.kind !== 'column' || kept.some((cell) => cell.column === storage.column);
    return before.properties(survivor.before).every(isKept) && cells.every((cell) => cell.kind === 'constant' || kept.includes(cell));
  });
}
