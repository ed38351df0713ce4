import type { Reference } from '../plan.ts';
import { shuffled } from '../random/permutation.ts';
import { indexAt, Random } from '../random/random.ts';
import type { Column } from '../values/columns.ts';
import type { Pool } from './pool.ts';
import { Table } from './table.ts';

const triesBeforeNull = 100;

/** Gives a number in the pool, or several for a collection. */
export type Chooser = (row: number, attempt: number) => number | number[] | null;

/** How many of a pool's rows a reference draws from. */
export function shareOf(pool: Pool, source: Reference): number {
  return pool.size === 0 || source.share === 0 ? 0 : Math.max(1, Math.round(pool.size * source.share));
}

export function chooserFor(table: Table, column: Column, source: Reference, pool: Pool, key: number): Chooser {
  const share = shareOf(pool, source);
  const own = pool.segments[0] === table;
  const inShare = (index: number): number => (share === pool.size || own ? index : shuffled(index, pool.size, key));
  // The rows that this run makes come first in the pool. Stored ones have their owners and their lines already.
  const fresh =
    (share === pool.size && pool.segments.reduce((sum, segment) => sum + (segment instanceof Table ? segment.count : 0), 0)) || share;
  const inTurn = (row: number): number => shuffled(row, share === pool.size ? fresh : pool.size, key);
  if (column.many) {
    const { min, max } = source.count ?? { min: 1, max: 3 };
    const random = new Random();
    return (row, attempt) => {
      const wanted = random.at(key, row, attempt).between(min, max);
      if (column.unique) return owned(row, own ? 0 : fresh, table.count, wanted).map(inShare);
      const size = own ? Math.min(row, share) : share;
      const order = random.bits();
      return Array.from({ length: Math.min(wanted, size) }, (_, index) => inShare(shuffled(index, size, order)));
    };
  }
  if (share === 0) return () => null;
  const anyRow = (row: number, attempt: number): number => inShare(indexAt(key, row, attempt, share));
  let choose: Chooser;
  if (own) {
    // Earlier rows only, so that a hierarchy is a tree. Its root refers to nothing, or to itself if it must refer.
    if (column.unique) return (row) => (column.required ? row : row % 2 === 1 ? row - 1 : null);
    choose = (row, attempt) => (row > 0 ? indexAt(key, row, attempt, Math.min(row, share)) : column.required ? 0 : null);
  } else if (column.unique)
    choose = (row, attempt) => (attempt > 0 ? anyRow(row, attempt) : row < fresh ? inTurn(row) : row < share ? row : null);
  else {
    // Where there are rows enough, every target gets at least one: no order is left without lines.
    const covered = table.count >= fresh ? fresh : 0;
    choose = (row, attempt) => (row < covered && attempt === 0 ? inTurn(row) : anyRow(row, attempt));
  }
  const mayGiveUp = !column.required && (source.lenient || column.unique);
  // Every other late try is null, since a rule may be what demands the reference.
  return mayGiveUp ? (row, attempt) => (attempt >= triesBeforeNull && attempt % 2 === 0 ? null : choose(row, attempt)) : choose;
}

/** Each owner takes from a stretch of its own, so that nothing has two owners. */
function owned(row: number, size: number, owners: number, wanted: number): number[] {
  const start = Math.ceil((row / owners) * size);
  const end = Math.ceil(((row + 1) / owners) * size);
  return Array.from({ length: Math.min(wanted, end - start) }, (_, index) => start + index);
}
