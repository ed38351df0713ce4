import type { Span } from '@modelwright/core';
import type { Random } from './random/random.ts';

/** The content of a `File` or `Image` property. */
export interface FileValue {
  readonly name: string;
  readonly contentType: string;
  read(): Buffer;
}

/** Dates and times are milliseconds since 1970 in UTC, enum values their names, references the ids of their rows. */
export type Value = string | number | boolean | null | FileValue | readonly Value[];

/** What a mock-data language lowers to: how to make some rows of one entity. */
export interface TablePlan {
  /** Unique in a project. Random values follow from it and from the slot's name, and from no other part of the plan. */
  readonly name: string;
  readonly entity: string;
  /** Lower runs first. */
  readonly priority: number;
  readonly rows: Rows;
  /** Each after those that it reads. */
  readonly slots: readonly Slot[];
  /** Where a given row was written down, if not at `span`. */
  readonly origin?: (row: number) => Span | undefined;
  readonly span: Span;
}

export type Rows =
  /** `--scale` multiplies these. */
  | { readonly kind: 'random'; readonly min: number; readonly max: number }
  /** Rows that a file spells out or counts through. Their ids are the same for every seed, so that they are stored only once. */
  | { readonly kind: 'given'; readonly count: number }
  /** Rows that a program has drawn already. */
  | { readonly kind: 'drawn'; readonly count: number }
  /** Given, one for each date. */
  | { readonly kind: 'dates'; readonly range: DateSteps };

/** One value of a row. A slot named after a property fills it; `id` is the row's id; `$key` is what other files call the row. */
export interface Slot {
  readonly name: string;
  readonly source: Source;
  /** The share of rows, from 0 to 1, that hold null instead. */
  readonly empty?: number;
  /** Set where the source may give another type than the property's. `date` says that its numbers are dates. */
  readonly convert?: 'date' | 'other';
  readonly span: Span;
}

export type Source =
  | { readonly kind: 'constant'; readonly value: Value }
  | { readonly kind: 'now' }
  | { readonly kind: 'copy'; readonly slot: string }
  /** `start + step * row`. One that `continues` counts on from the stored rows when a database is seeded again. */
  | { readonly kind: 'sequence'; readonly start: number; readonly step: number; readonly continues?: boolean }
  | { readonly kind: 'dateSequence'; readonly range: DateSteps }
  /** The value at the index that `slot` holds. */
  | { readonly kind: 'select'; readonly slot: string; readonly values: readonly Value[] }
  | { readonly kind: 'pick'; readonly values: readonly Value[] }
  /** An index within the range that `slot` selects. */
  | { readonly kind: 'pickWithin'; readonly slot: string; readonly ranges: readonly { readonly start: number; readonly count: number }[] }
  /** A multiple of `step` with both bounds included. A bound that is text names a slot. */
  | { readonly kind: 'number'; readonly min: number | string; readonly max: number | string; readonly step: number }
  | { readonly kind: 'date'; readonly from: Moment; readonly to: Moment; readonly wholeDays: boolean }
  | { readonly kind: 'text'; readonly unit: 'words' | 'sentences' | 'paragraphs'; readonly count: number }
  | { readonly kind: 'dictionary'; readonly name: string }
  | { readonly kind: 'pattern'; readonly pattern: string }
  | Calculation
  | Reference
  /** A property of the row that `slot` refers to, or of one further on. */
  | { readonly kind: 'through'; readonly slot: string; readonly path: readonly string[] }
  /** The row, or the rows, that `slot` names by key, id, `id` property or display name. */
  | { readonly kind: 'lookup'; readonly slot: string };

export interface Calculation {
  readonly kind: 'calculate';
  readonly inputs: readonly string[];
  /** Whether it uses `random`, so that another try can give another value. */
  readonly random: boolean;
  /** A promise that no two rows get the same value, which saves remembering them. */
  readonly distinct?: boolean;
  run(context: CalculationContext, ...inputs: Value[]): Value;
}

export interface CalculationContext {
  readonly random: Random;
  readonly now: number;
  /** How often this value has been refused. */
  readonly attempt: number;
}

export interface Reference {
  readonly kind: 'reference';
  /** The name of a plan. Absent: any row of the property's entity. */
  readonly table?: string;
  /** The share of those rows, from 0 to 1, that are drawn from. */
  readonly share: number;
  /** For a collection, how many. */
  readonly count?: { readonly min: number; readonly max: number };
  /** Whether null will do where there is no row to refer to. */
  readonly lenient?: boolean;
}

export type DateUnit = 'days' | 'weeks' | 'months' | 'years';

/** An instant, or a distance from `--now`. */
export type Moment = number | { readonly amount: number; readonly unit: DateUnit };

/** Both ends are included. */
export interface DateSteps {
  readonly from: Moment;
  readonly to: Moment;
  readonly step: number;
  readonly unit: DateUnit;
}

/** The slots that a source reads. */
export function inputsOf(source: Source): readonly string[] {
  if (source.kind === 'calculate') return source.inputs;
  if (source.kind === 'number') return [source.min, source.max].filter((bound) => typeof bound === 'string');
  return 'slot' in source ? [source.slot] : [];
}

export const maxRows = 2_000_000_000;
