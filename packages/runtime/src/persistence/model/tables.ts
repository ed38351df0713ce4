import { createHash } from 'node:crypto';

/** `key` is text short enough for an index. */
export type ColumnKind = 'id' | 'key' | 'text' | 'integer' | 'double' | 'boolean' | 'date' | 'time' | 'instant' | 'blob';

/** In characters. At four bytes each, PostgreSQL and MySQL can both index this much. */
export const longestKey = 600;

export interface ColumnSpec {
  readonly name: string;
  readonly kind: ColumnKind;
  readonly required?: boolean;
  /** The table whose `id` it holds, as a foreign key. */
  readonly references?: string;
}

export interface IndexSpec {
  readonly columns: readonly string[];
  readonly unique?: boolean;
}

/** A table as it is in the database, whatever the dialect. */
export interface TableSpec {
  readonly name: string;
  readonly columns: readonly ColumnSpec[];
  readonly primaryKey: readonly string[];
  readonly indexes: readonly IndexSpec[];
}

const longestName = 60;

export function shortHash(text: string): string {
  return createHash('sha256').update(text).digest('hex').slice(0, 8);
}

function plain(name: string): string {
  return name.replace(/\W/g, '_');
}

/** The name of an index or constraint. No table of a model starts with an underscore. */
export function constraintName(prefix: string, table: string, columns: readonly string[]): string {
  return `_${prefix}_${[table, ...columns].join('_').slice(0, 44)}_${shortHash(JSON.stringify([table, columns]))}`;
}

/** Hands out names that every database accepts, and that differ by more than case. */
export class Names {
  readonly #taken: Set<string>;

  constructor(reserved: readonly string[] = []) {
    this.#taken = new Set(reserved);
  }

  /** The first of `wishes` that is free, or else the last with a hash of `identity`. */
  take(identity: string, ...wishes: string[]): string {
    const names = wishes.map((wish) => plain(wish).replace(/^(?=_|sqlite_|pg_)/i, 'x'));
    const name =
      names.find((wish) => wish.length <= longestName && !this.#taken.has(wish.toLowerCase())) ??
      `${names.at(-1)?.slice(0, longestName - 9)}_${shortHash(identity)}`;
    this.#taken.add(name.toLowerCase());
    return name;
  }
}
