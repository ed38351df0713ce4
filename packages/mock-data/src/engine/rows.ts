import { fail } from '../mock-data-error.ts';
import type { Slot } from '../plan.ts';
import type { Breach, Row } from './options.ts';
import { builtInRules, type BuiltInRules } from './rules.ts';
import type { Table } from './table.ts';

/** The application's own rules. It may fill in the values that the application computes. */
export type Judge = (row: Row) => Breach | undefined | Promise<Breach | undefined>;

/** One of several disjoint parts, counted from 1. */
export interface Part {
  readonly index: number;
  readonly of: number;
}

export interface RowOptions {
  readonly judge?: Judge;
  readonly part?: Part;
  /** Makes the rows of other parts too, where something needs them all. */
  readonly whole?: boolean;
  /** A row may hold its number in place of its id, for a sink that `takesNumbers`. */
  readonly numbered?: boolean;
}

export interface Batch {
  readonly rows: Row[];
  /** The number of the first row in its table. */
  readonly start: number;
  /** Rows of other parts come only where they decide what the wanted ones look like. */
  readonly wanted: boolean;
}

const maxDraws = 10_000;
const batchSize = 512;

/** The rows from `start` to before `end` belong to a part. */
export function rangeOf(table: Table, part: Part = { index: 1, of: 1 }): { start: number; end: number } {
  const limit = (index: number): number => Number((BigInt(table.count) * BigInt(index)) / BigInt(part.of));
  return { start: limit(part.index - 1), end: limit(part.index) };
}

/** A table's rows, each drawn until it obeys the rules. Read the tables in their order, each to its end. */
export async function* batchesOf(table: Table, { judge, part, whole, numbered }: RowOptions = {}): AsyncGenerator<Batch> {
  const rules = builtInRules(table);
  const make = table.compiled()[numbered && table.ids && table.stored.size === 0 ? 'numbered' : 'row'];
  const { start, end } = rangeOf(table, part);
  const all = whole === true || table.read || table.taken.size > 0;
  for (const [from, to, wanted] of [
    [0, start, false],
    [start, end, true],
    [end, table.count, false],
  ] as const) {
    for (let first = from; first < to && (wanted || all); first += batchSize) {
      const rows: Row[] = [];
      for (let index = first, stop = Math.min(to, first + batchSize); index < stop; index++) {
        let row = make(index, table.firstTry);
        if (table.stored.size > 0 && table.stored.has(row[0] ?? null)) continue;
        let breach: ReturnType<Judge> = rules.check(row) ?? judge?.(row);
        if (breach instanceof Promise) breach = await breach;
        if (breach) row = await redraw(table, index, breach, rules, judge);
        rules.accept(row);
        rows.push(row);
      }
      yield { rows, start: first, wanted };
    }
  }
}

/** Draws only what the broken rule is about, so that a new rule or field leaves the other fields as they were. */
async function redraw(table: Table, index: number, first: Breach, rules: BuiltInRules, judge: Judge | undefined): Promise<Row> {
  const attempts = table.firstTry.slice();
  let breach = first;
  for (let draws = 1; ; draws++) {
    const places = placesToRedraw(table, breach.properties);
    if (places.length === 0 || draws === maxDraws) {
      const span = table.spanOf(index, breach.properties.length === 1 ? breach.properties[0] : undefined);
      fail('mock/rule-broken', span, { entity: table.plan.entity, row: index + 1, rule: breach.message, draws });
    }
    for (const place of places) attempts[place] = (attempts[place] ?? 0) + 1;
    const row = table.compiled().row(index, attempts);
    const next = rules.check(row) ?? (await judge?.(row));
    if (!next) {
      table.settle(index, attempts);
      return row;
    }
    breach = next;
  }
}

const knownPlaces = new WeakMap<Table, Map<string, number[]>>();

function placesToRedraw(table: Table, properties: readonly string[]): number[] {
  const known = knownPlaces.get(table) ?? new Map<string, number[]>();
  const key = properties.join();
  const places =
    known.get(key) ??
    table
      .upstream(properties)
      .filter(isRandom)
      .map((slot) => table.slots.indexOf(slot));
  knownPlaces.set(table, known.set(key, places));
  return places;
}

function isRandom({ source, empty }: Slot): boolean {
  if (empty) return true;
  if (source.kind === 'calculate') return source.random;
  return ['pick', 'pickWithin', 'number', 'date', 'text', 'dictionary', 'pattern', 'reference'].includes(source.kind);
}
