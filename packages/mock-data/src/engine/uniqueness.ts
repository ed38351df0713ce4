import { lineage } from '@modelwright/core';
import { fail } from '../mock-data-error.ts';
import { inputsOf, type Slot, type Source } from '../plan.ts';
import type { Column } from '../values/columns.ts';
import { day, resolveMoment, startOfDay } from '../values/dates.ts';
import { stepsWithin } from '../values/numbers.ts';
import { Fingerprints } from './fingerprints.ts';
import type { Run } from './options.ts';
import { shareOf } from './references.ts';
import type { Table } from './table.ts';

/** Refuses at once what cannot be unique, and decides for each unique property how its values are kept apart. */
export async function planUniqueness(tables: readonly Table[], run: Run): Promise<void> {
  const groups = new Map<string, { table: Table; column: Column }[]>();
  for (const table of tables) {
    for (const column of table.columns) {
      const source = table.slot(column.name)?.source;
      if (!column.unique || column.many || !source || (source.kind === 'constant' && source.value === null)) continue;
      const key = `${column.owner}.${column.name}`;
      groups.set(key, [...(groups.get(key) ?? []), { table, column }]);
    }
  }
  for (const members of groups.values()) {
    const [first] = members;
    if (!first) continue;
    const { owner, name, type } = first.column;
    const stored = ((await run.existing?.(owner, type === 'reference' ? [name, 'id'] : [name])) ?? []).filter((value) => value !== null);
    const sure = members.map(({ table, column }) => shuffle(table, column, run));
    if (members.length === 1 && stored.length === 0 && sure[0]) continue;
    const taken = new Fingerprints(members.reduce((sum, { table }) => sum + table.count, stored.length));
    for (const value of stored) if (!taken.has(value)) taken.takeLast();
    for (const { table } of members) table.taken.set(name, taken);
  }
}

/** Whether the column's values differ from row to row whatever else happens. */
function shuffle(table: Table, column: Column, run: Run): boolean {
  const slot = table.slot(column.name);
  if (!slot) return true;
  const possible = possibleValues(table, slot, run);
  const needed = table.count * (1 - (slot.empty ?? 0));
  const optional = slot.source.kind === 'reference' && !column.required;
  // A duplicate among rows that a file spells out is reported later, at its row.
  const spelledOut = table.given && slot.source.kind === 'select' && slot.source.slot === '$row';
  if (possible < needed && !optional && !spelledOut) {
    fail('mock/too-few-values', slot.span, { property: `${table.plan.entity}.${column.name}`, possible, rows: table.count });
  }
  let origin: Slot | undefined = slot;
  let oneToOne = true;
  while (origin && (origin.source.kind === 'copy' || origin.source.kind === 'select')) {
    if (origin.convert || (origin.source.kind === 'select' && new Set(origin.source.values).size < origin.source.values.length))
      oneToOne = false;
    origin = table.slot(origin.source.slot);
  }
  if (!origin) return false;
  const { source } = origin;
  if (source.kind === 'calculate') return oneToOne && source.distinct === true;
  if (source.kind === 'sequence' || source.kind === 'dateSequence') return oneToOne && !origin.convert;
  if (source.kind !== 'reference' && sizeOf(source, run) >= table.count) table.distinct.add(origin.name);
  const shuffledOnly = source.kind === 'number' && table.distinct.has(origin.name) && !mayBeRedrawn(table, slot, origin, run);
  return oneToOne && !origin.convert && shuffledOnly;
}

/** A value that is drawn again leaves its place in the shuffle, and may then meet another. */
function mayBeRedrawn(table: Table, slot: Slot, origin: Slot, { application }: Run): boolean {
  const others = table.columns.map(({ name }) => name).filter((name) => name !== slot.name);
  const ruled = lineage(application, table.plan.entity).some(({ invariants, construct }) => invariants.length + construct.length > 0);
  return ruled || slot.empty !== undefined || table.column(slot.name)?.maxLength !== undefined || table.upstream(others).includes(origin);
}

/** No more than this many different values can come from a slot. */
function possibleValues(table: Table, { name, source }: Slot, run: Run): number {
  if (source.kind === 'select' || source.kind === 'pick') return new Set(source.values).size;
  if (source.kind === 'constant' || source.kind === 'now') return 1;
  if (source.kind === 'pickWithin') return source.ranges.reduce((sum, { count }) => sum + count, 0);
  const pool = table.pools.get(name);
  if (source.kind === 'reference' && pool) return shareOf(pool, source);
  if (source.kind === 'copy' || source.kind === 'through' || (source.kind === 'calculate' && !source.random)) {
    return inputsOf(source)
      .flatMap((input) => table.slot(input) ?? [])
      .reduce((product, input) => product * possibleValues(table, input, run), 1);
  }
  return sizeOf(source, run) || Infinity;
}

/** How many values a source draws from evenly, or 0 if it does not work that way. */
function sizeOf(source: Source, { now, dictionaries }: Run): number {
  switch (source.kind) {
    case 'pick':
      return source.values.length;
    case 'dictionary':
      return dictionaries.find(source.name)?.words?.length ?? 0;
    case 'number':
      return typeof source.min === 'number' && typeof source.max === 'number' ? stepsWithin(source.min, source.max, source.step).count : 0;
    case 'date':
      return dateSteps(source, now).count;
    default:
      return 0;
  }
}

export function dateSteps(source: Source & { kind: 'date' }, now: number): { first: number; count: number; step: number } {
  const [from, to] = [resolveMoment(source.from, now), resolveMoment(source.to, now)];
  const [early, late] = [Math.min(from, to), Math.max(from, to)];
  const step = source.wholeDays ? day : 1000;
  // A future day starts after now, and a past one not before the day on which the range begins.
  const first =
    source.wholeDays && early !== now ? startOfDay(early) : Math.floor(early / step) * step + (early === now && late > now ? step : 0);
  return { first, count: Math.max(1, Math.floor((late - first) / step) + 1), step };
}
