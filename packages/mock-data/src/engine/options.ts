import type { Dictionaries } from '../dictionaries/dictionaries.ts';
import type { Value } from '../plan.ts';
import type { Entities } from '../values/columns.ts';

export interface RunOptions {
  readonly seed: number | string;
  /** The instant that relative dates start from. */
  readonly now: number;
  /** Multiplies the random row counts. */
  readonly scale?: number;
  /** The rows that are stored already. */
  readonly existing?: ExistingRows;
  /** Whether some of those come from an earlier run of the same plans. */
  readonly again?: boolean;
}

/** For each stored row of an entity, in a fixed order, the value at a path of properties. `id` is one. */
export type ExistingRows = (entity: string, path: readonly string[]) => Promise<readonly Value[]>;

export interface Run extends RunOptions {
  readonly application: Entities;
  readonly dictionaries: Dictionaries;
}

/** A row's id, and then a value for each of its table's columns. */
export type Row = Value[];

/** A rule that a row breaks. The properties are drawn again. */
export interface Breach {
  readonly message: string;
  readonly properties: readonly string[];
}
