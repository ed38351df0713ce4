import { fail } from '../mock-data-error.ts';
import type { Slot } from '../plan.ts';
import { isA } from '../values/columns.ts';
import type { Run } from './options.ts';
import { Pool, storedSegment, type Segment } from './pool.ts';
import { Table } from './table.ts';

/** Gives each reference its pool of rows. The tables come sorted by priority. */
export async function linkTables(tables: readonly Table[], run: Run): Promise<void> {
  for (const table of tables) {
    for (const slot of table.slots) {
      if (slot.source.kind !== 'reference' && slot.source.kind !== 'lookup') continue;
      const column = table.column(slot.name);
      const pool = new Pool((await segmentsFor(table, slot, tables, run)).filter(({ count }) => count > 0));
      const optional = slot.source.kind === 'lookup' || slot.empty === 1 || (slot.source.lenient && !column?.required);
      if (pool.size === 0 && table.count > 0 && !optional)
        fail('mock/no-target', slot.span, { property: slot.name, entity: column?.target?.name ?? '' });
      table.pools.set(slot.name, pool);
    }
  }
}

async function segmentsFor(table: Table, { name, source }: Slot, tables: readonly Table[], run: Run): Promise<Segment[]> {
  if (source.kind === 'reference' && source.table !== undefined) return tables.filter(({ plan }) => plan.name === source.table);
  const entity = table.column(name)?.target?.name ?? '';
  const candidates = tables.filter(({ plan }) => isA(run.application, plan.entity, entity));
  const again = new Set(candidates.flatMap(({ stored }) => [...stored]));
  const stored = run.existing ? [await storedSegment(run.existing, entity, again)] : [];
  if (source.kind === 'lookup') return [...candidates, ...stored];
  // Among the mockings of a hierarchy that refers to itself, only those written earlier exist already.
  const recursive = candidates.includes(table);
  const earlier = candidates.filter((other) =>
    recursive ? tables.indexOf(other) < tables.indexOf(table) : other.plan.priority <= table.plan.priority,
  );
  if (earlier.some(({ count }) => count > 0)) return [...earlier, ...stored];
  if (recursive) return [table];
  return stored.some(({ count }) => count > 0) ? stored : candidates;
}

interface Need {
  readonly slot: Slot;
  readonly target: Table;
  /** A calculation reads the target's values, so it must be finished first. */
  readonly read: boolean;
  readonly required: boolean;
}

/** By priority, but each after the tables that it refers to. In a cycle one reference is marked as late. */
export function orderTables(tables: readonly Table[]): Table[] {
  const needs = new Map(tables.map((table) => [table, needsOf(table)]));
  const waiting = new Set(tables);
  const ordered: Table[] = [];
  const open = (table: Table): Need[] => (needs.get(table) ?? []).filter(({ target }) => target !== table && waiting.has(target));
  const inCycle = (table: Table): boolean => {
    const reached = new Set(open(table).map(({ target }) => target));
    for (const next of reached) for (const { target } of open(next)) reached.add(target);
    return reached.has(table);
  };
  for (const first of tables) {
    while (waiting.has(first)) {
      const left = [...waiting];
      const cyclic = (): Table[] => left.filter(inCycle);
      const next =
        left.find((table) => open(table).length === 0) ??
        cyclic().find((table) => open(table).every(({ read, required }) => !read && !required)) ??
        cyclic().find((table) => open(table).every(({ read }) => !read)) ??
        fail('mock/cycle', (cyclic()[0] ?? first).plan.span, { names: cyclic().map(({ plan }) => plan.name) });
      for (const { slot, target } of needs.get(next) ?? []) {
        if (target === next ? slot.source.kind === 'lookup' : waiting.has(target)) next.late.add(slot.name);
      }
      waiting.delete(next);
      ordered.push(next);
    }
  }
  return ordered;
}

function needsOf(table: Table): Need[] {
  return table.slots.flatMap((slot) => {
    const read = table.slots.some(({ source }) => source.kind === 'through' && source.slot === slot.name);
    const targets = table.pools.get(slot.name)?.segments.filter((segment) => segment instanceof Table) ?? [];
    return targets.map((target) => ({ slot, target, read, required: table.column(slot.name)?.required ?? false }));
  });
}
