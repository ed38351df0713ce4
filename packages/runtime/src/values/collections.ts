import { compare, equal, Keys } from './equality.ts';
import { must } from './nulls.ts';
import { randomInt } from './numbers.ts';
import { text } from './text.ts';
import { ValueError } from './value-error.ts';

/** A list or a set. A set keeps the order of insertion. */
type Items<T> = (T | null)[];
type Readable<T> = readonly T[] | null;

export function add<T>(array: Items<T> | null, item: T | null): Items<T> {
  must(array).push(item);
  return must(array);
}

export function addAll<T>(array: Items<T> | null, items: Readable<T | null>): Items<T> {
  const target = must(array);
  for (const item of items === array ? [...target] : must(items)) target.push(item);
  return target;
}

export function addUnique<T>(array: Items<T> | null, item: T | null): Items<T> {
  return contains(array, item) ? must(array) : add(array, item);
}

export function addAllUnique<T>(array: Items<T> | null, items: Readable<T | null>): Items<T> {
  const isNew = firstSight();
  must(array).forEach(isNew);
  return addAll(array, must(items).filter(isNew));
}

/** Removes the first occurrence. */
export function remove<T>(array: Items<T> | null, item: unknown): Items<T> {
  return removeAt(array, indexOf(array, item));
}

/** An index out of range changes nothing, here and in `insert` and `set`. */
export function removeAt<T>(array: Items<T> | null, index: number | null): Items<T> {
  const target = must(array);
  if (isBelow(index, target.length)) target.splice(must(index), 1);
  return target;
}

export function insert<T>(array: Items<T> | null, index: number | null, item: T | null): Items<T> {
  const target = must(array);
  if (isBelow(index, target.length + 1)) target.splice(must(index), 0, item);
  return target;
}

export function set<T>(array: Items<T> | null, index: number | null, item: T | null): Items<T> {
  const target = must(array);
  if (isBelow(index, target.length)) target[must(index)] = item;
  return target;
}

export function clear<T>(array: T[] | null): T[] {
  must(array).length = 0;
  return must(array);
}

export function length(array: Readable<unknown>): number {
  return must(array).length;
}

export function isEmpty(array: Readable<unknown>): boolean {
  return length(array) === 0;
}

/** Null for an index out of range. */
export function get<T>(array: Readable<T>, index: number | null): T | null {
  return must(array)[must(index)] ?? null;
}

export function first<T>(array: Readable<T>): T | null {
  return get(array, 0);
}

export function last<T>(array: Readable<T>): T | null {
  return get(array, length(array) - 1);
}

export function random<T>(array: Readable<T>): T | null {
  return get(array, randomInt(length(array)));
}

export function indexOf(array: Readable<unknown>, item: unknown): number {
  return typeof item === 'object' ? must(array).findIndex((each) => equal(each, item)) : must(array).indexOf(item);
}

export function lastIndexOf(array: Readable<unknown>, item: unknown): number {
  return must(array).findLastIndex((each) => equal(each, item));
}

export function contains(array: Readable<unknown>, item: unknown): boolean {
  return indexOf(array, item) >= 0;
}

export function containsAll(array: Readable<unknown>, items: Readable<unknown>): boolean {
  const isNew = firstSight();
  must(array).forEach(isNew);
  return !must(items).some(isNew);
}

/** `==` for sets, whose order does not count. */
export function sameItems(a: Readable<unknown>, b: Readable<unknown>): boolean {
  return a === null || b === null ? a === b : a.length === b.length && containsAll(a, b);
}

export function copy<T>(array: Readable<T>): T[] {
  return [...must(array)];
}

export function unique<T>(items: Readable<T>): T[] {
  return must(items).filter(firstSight());
}

export function subList<T>(array: Readable<T>, from: number | null, to: number | null): T[] {
  const size = length(array);
  if (!isBelow(to, size + 1) || !isBelow(from, must(to) + 1))
    throw new ValueError(`subList(${from}, ${to}) does not fit a list of ${size}.`);
  return must(array).slice(must(from), must(to));
}

export function concat(array: Readable<unknown>, separator: string | null = ''): string {
  return must(array).map(text).join(must(separator));
}

/** The whole numbers from `from` up to, but without, `to`. */
export function range(from: number | null, to: number | null): number[] {
  const start = must(from);
  return Array.from({ length: Math.max(0, must(to) - start) }, (_, index) => start + index);
}

/** A loop's `offset` and `limit`. Null stands for none. */
export function slice<T>(array: Readable<T>, offset: number | null, limit: number | null): T[] {
  const start = Math.max(0, offset ?? 0);
  return must(array).slice(start, limit === null ? undefined : start + Math.max(0, limit));
}

export async function filter<T>(array: Readable<T>, predicate: (item: T) => boolean | null | Promise<boolean | null>): Promise<T[]> {
  const kept: T[] = [];
  for (const item of copy(array)) {
    const verdict = predicate(item);
    if (verdict instanceof Promise ? await verdict : verdict) kept.push(item);
  }
  return kept;
}

/** A sorted copy. Stable, with null keys last in either direction. */
export async function sort<T>(
  array: Readable<T>,
  keys: (item: T) => unknown[] | Promise<unknown[]>,
  descending: readonly boolean[],
): Promise<T[]> {
  const rows: { item: T; keys: unknown[] }[] = [];
  for (const item of copy(array)) {
    const computed = keys(item);
    rows.push({ item, keys: Array.isArray(computed) ? computed : await computed });
  }
  return rows.sort((a, b) => compareKeys(a.keys, b.keys, descending)).map((row) => row.item);
}

function compareKeys(a: readonly unknown[], b: readonly unknown[], descending: readonly boolean[]): number {
  for (let index = 0; index < a.length; index++) {
    const left = a[index] ?? null;
    const right = b[index] ?? null;
    const direction = descending[index] ? -1 : 1;
    const order = left === null || right === null ? Number(left === null) - Number(right === null) : compare(left, right) * direction;
    if (order !== 0) return order;
  }
  return 0;
}

function isBelow(index: number | null, end: number): boolean {
  return must(index) >= 0 && must(index) < end;
}

/** A test that holds for each value the first time that it, or one equal to it, comes by. */
function firstSight(): (item: unknown) => boolean {
  const keys = new Keys();
  const seen = new Set<unknown>();
  return (item) => seen.size < seen.add(keys.of(item)).size;
}
