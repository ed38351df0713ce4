import { builtinWords } from '../dictionaries/builtin.ts';
import { Dictionaries } from '../dictionaries/dictionaries.ts';
import type { TablePlan } from '../plan.ts';
import type { Entities } from '../values/columns.ts';
import { compileTable } from './compile.ts';
import { linkTables, orderTables } from './link.ts';
import type { Run, RunOptions } from './options.ts';
import { Table } from './table.ts';
import { planUniqueness } from './uniqueness.ts';

/** Compiles plans into tables, in the order in which their rows must be made. Throws a MockDataError for plans that cannot work. */
export async function prepareTables(application: Entities, plans: readonly TablePlan[], options: RunOptions): Promise<Table[]> {
  const needsWords = plans.some(({ slots }) => slots.some(({ source }) => source.kind === 'text' || source.kind === 'dictionary'));
  const run: Run = { ...options, application, dictionaries: needsWords ? new Dictionaries(await builtinWords()) : new Dictionaries() };
  const tables = plans.toSorted((a, b) => a.priority - b.priority).map((plan) => new Table(plan, run));
  for (const table of tables) await noteStored(table, run);
  await linkTables(tables, run);
  const ordered = orderTables(tables);
  await planUniqueness(ordered, run);
  for (const table of ordered) table.program = await compileTable(table, run);
  return ordered;
}

async function noteStored(table: Table, { existing }: Run): Promise<void> {
  if (!existing || !table.given) return;
  const ids = new Set(await existing(table.plan.entity, ['id']));
  for (let row = 0; row < table.count && ids.size > 0; row++) if (ids.has(table.id(row))) table.stored.add(table.id(row));
}
