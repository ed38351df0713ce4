import type { Span } from '@modelwright/core';
import { fail } from '../mock-data-error.ts';
import { inputsOf, maxRows, type Slot, type TablePlan, type Value } from '../plan.ts';
import { rowIds, type RowIds } from '../random/ids.ts';
import { indexAt, keyOf } from '../random/random.ts';
import { columnsOf, type Column } from '../values/columns.ts';
import { countSteps } from '../values/dates.ts';
import { defaultSlots } from './defaults.ts';
import type { Fingerprints } from './fingerprints.ts';
import type { Row, Run } from './options.ts';
import type { Pool, Reader, Segment } from './pool.ts';

/** How often each slot of a row has been drawn again. */
export type Attempts = Uint16Array;

export interface Program {
  row(index: number, attempts: Attempts): Row;
  /** The same, with the row's number in place of its id. */
  numbered(index: number, attempts: Attempts): Row;
  /** The value of every slot, for other rows to read. */
  slots(index: number, attempts: Attempts): Value[];
}

const cachedRows = 2 ** 12;

/** The rows of one plan. Any of them can be made at any time, from its number and from how often it was drawn again. */
export class Table implements Segment {
  readonly plan: TablePlan;
  readonly count: number;
  /** Whether its rows are the same ones in every run. */
  readonly given: boolean;
  /** Every stored property of the entity that does not merely mirror another's, and those mirrors that the plan fills. */
  readonly columns: readonly Column[];
  readonly slots: readonly Slot[];
  readonly id: (index: number) => string;
  /** Absent where a file gives the ids. */
  readonly ids: RowIds | undefined;
  /** By the name of the referring slot. */
  readonly pools = new Map<string, Pool>();
  /** Columns that refer to rows which come later. A database can take them only at the end. */
  readonly late = new Set<string>();
  /** Slots that are shuffled instead of drawn, so that they never repeat. */
  readonly distinct = new Set<string>();
  /** The values taken so far, for the unique columns that cannot do without. */
  readonly taken = new Map<string, Fingerprints>();
  /** Ids of given rows that are stored already. */
  readonly stored = new Set<Value>();
  readonly firstTry: Attempts;
  /** Whether other rows read this table's values. */
  read = false;
  program: Program | undefined;
  #redrawn: Uint32Array | undefined;
  readonly #patterns: Attempts[];
  readonly #patternNumbers = new Map<string, number>();
  readonly #cache = new Array<{ index: number; values: Value[] } | undefined>(cachedRows);

  constructor(plan: TablePlan, run: Run) {
    this.plan = plan;
    this.count = countOf(plan, run);
    this.given = plan.rows.kind === 'given' || plan.rows.kind === 'dates';
    this.slots = [...defaultSlots(run.application, plan), ...plan.slots];
    this.columns = columnsOf(run.application, plan.entity).filter(({ name, storedBy }) => !storedBy || this.slot(name));
    this.firstTry = new Uint16Array(this.slots.length);
    this.#patterns = [this.firstTry];
    const made = rowIds(this.given ? '' : run.seed, plan.name);
    const given = this.slot('id')?.source;
    this.id = given?.kind === 'select' ? (index) => String(given.values[index] ?? made.text(index)) : made.text;
    this.ids = given ? undefined : made;
  }

  slot(name: string): Slot | undefined {
    return this.slots.find((slot) => slot.name === name);
  }

  column(name: string): Column | undefined {
    return this.columns.find((column) => column.name === name);
  }

  spanOf(row: number, slot?: string): Span {
    return this.plan.origin?.(row) ?? this.plan.slots.find(({ name }) => name === slot)?.span ?? this.plan.span;
  }

  /** The slots, and all that they read. */
  upstream(names: readonly string[]): Slot[] {
    const wanted = new Set(names);
    return this.slots.toReversed().filter(({ name, source }) => wanted.has(name) && inputsOf(source).every((input) => wanted.add(input)));
  }

  /** A row as it was accepted. */
  row(index: number): Row {
    return this.compiled().row(index, this.#attemptsOf(index));
  }

  compiled(): Program {
    if (!this.program) throw new Error(`${this.plan.name} is read before it is compiled.`);
    return this.program;
  }

  /** Notes the draws with which a row was accepted, if anything will ask for the row again. */
  settle(index: number, attempts: Attempts): void {
    if (!this.read && this.late.size === 0) return;
    const pattern = attempts.join();
    const number = this.#patternNumbers.get(pattern) ?? this.#patterns.push(attempts) - 1;
    this.#patternNumbers.set(pattern, number);
    (this.#redrawn ??= new Uint32Array(this.count))[index] = number;
    this.#cache[index % cachedRows] = undefined;
  }

  async reader([name = '', ...rest]: readonly string[]): Promise<Reader | undefined> {
    if (name === 'id') return this.id;
    const place = this.slots.findIndex((slot) => slot.name === name);
    const source = this.slots[place]?.source;
    if (!source) return undefined;
    if (source.kind === 'constant' && (rest.length === 0 || source.value === null)) return () => source.value;
    // Given values need no row to be made, so a file's rows can name each other in any order.
    if (source.kind === 'select' && source.slot === '$row' && rest.length === 0) return (index) => source.values[index] ?? null;
    this.read = true;
    const read: Reader = (index) => this.#valuesAt(index)[place] ?? null;
    if (rest.length === 0) return read;
    const further = await this.pools.get(name)?.reader(rest);
    return (
      further &&
      ((index) => {
        const target = read(index);
        return typeof target === 'number' ? further(target) : null;
      })
    );
  }

  #attemptsOf(index: number): Attempts {
    return this.#patterns[this.#redrawn?.[index] ?? 0] ?? this.firstTry;
  }

  #valuesAt(index: number): Value[] {
    const cached = this.#cache[index % cachedRows];
    if (cached?.index === index) return cached.values;
    const values = this.compiled().slots(index, this.#attemptsOf(index));
    this.#cache[index % cachedRows] = { index, values };
    return values;
  }
}

function countOf({ rows, name, span }: TablePlan, { seed, now, scale = 1 }: Run): number {
  let count = rows.kind === 'dates' ? countSteps(rows.range, now) : rows.kind === 'random' ? rows.min : rows.count;
  if (rows.kind === 'random') count = scaled(count + indexAt(keyOf(seed, name), 0, 0, rows.max - rows.min + 1), scale);
  return count <= maxRows ? count : fail('mock/too-many-rows', span, { count, limit: maxRows });
}

/** A small scale leaves one row, so that references still have a target. */
export function scaled(count: number, scale: number): number {
  return count === 0 ? 0 : Math.max(1, Math.round(count * scale));
}
