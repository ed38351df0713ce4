import type { Value } from '../plan.ts';
import type { ExistingRows } from './options.ts';

export type Reader = (index: number) => Value;

/** Rows that can be referred to. */
export interface Segment {
  readonly count: number;
  id(index: number): string;
  /** Absent where the rows have no such value. */
  reader(path: readonly string[]): Promise<Reader | undefined>;
}

/** The rows that one reference draws from, numbered through. A slot holds such a number in place of the row. */
export class Pool {
  readonly size: number;
  readonly id: (index: number) => string;
  readonly segments: readonly Segment[];

  constructor(segments: readonly Segment[]) {
    this.segments = segments;
    this.size = segments.reduce((sum, { count }) => sum + count, 0);
    this.id = this.#joined(segments.map((segment) => (index: number) => segment.id(index)));
  }

  async reader(path: readonly string[]): Promise<Reader | undefined> {
    const readers: Reader[] = [];
    for (const segment of this.segments) {
      const reader = await segment.reader(path);
      if (!reader) return undefined;
      readers.push(reader);
    }
    return this.#joined(readers);
  }

  /** Finds rows by the first of the properties that has the key. An index is built when it is first needed. */
  async finder(properties: readonly string[]): Promise<(key: string) => number | undefined> {
    const finders: ((key: string) => number | undefined)[] = [];
    for (const property of properties) {
      let offset = 0;
      for (const segment of this.segments) {
        const read = await segment.reader([property]);
        if (read) finders.push(indexOf(read, segment.count, offset));
        offset += segment.count;
      }
    }
    return (key) => finders.reduce<number | undefined>((found, find) => found ?? find(key), undefined);
  }

  #joined<T>(readers: readonly ((index: number) => T)[]): (index: number) => T {
    const [first] = readers;
    if (first && readers.length === 1) return first;
    const counts = this.segments.map(({ count }) => count);
    return (index) => {
      let segment = 0;
      while (index >= (counts[segment] ?? Infinity)) index -= counts[segment++] ?? 0;
      return (readers[segment] as (index: number) => T)(index);
    };
  }
}

function indexOf(read: Reader, count: number, offset: number): (key: string) => number | undefined {
  const rows = new Map<string, number>();
  let next = 0;
  return (key) => {
    // Only as far as needed, since a table that refers to itself has not settled its later rows.
    for (; next < count && !rows.has(key); next++) {
      const value = read(next);
      if (value !== null && !rows.has(String(value))) rows.set(String(value), offset + next);
    }
    return rows.get(key);
  };
}

/** The stored rows of an entity, but for those in `except`. */
export async function storedSegment(existing: ExistingRows, entity: string, except: ReadonlySet<Value>): Promise<Segment> {
  const all = await existing(entity, ['id']);
  const kept = (values: readonly Value[]): readonly Value[] => values.filter((_, index) => !except.has(all[index] ?? null));
  const ids = kept(all);
  return {
    count: ids.length,
    id: (index) => String(ids[index]),
    async reader(path) {
      if (path[0] === '$key') return undefined;
      const values = kept(await existing(entity, path));
      return (index) => values[index] ?? null;
    },
  };
}
