import { Code } from '../code.ts';
import { fail, MockDataError } from '../mock-data-error.ts';
import { indexAt, keyOf } from '../random/random.ts';
import { converterFor } from '../values/convert.ts';
import type { Run } from './options.ts';
import { sourceCode } from './sources.ts';
import type { Program, Table } from './table.ts';

const shareSteps = 1_000_000;

/** Turns a table's slots into straight-line JavaScript. */
export async function compileTable(table: Table, run: Run): Promise<Program> {
  const code = new Code();
  const statements: string[] = [];
  for (const [place, slot] of table.slots.entries()) {
    const column = table.column(slot.name);
    let value = await sourceCode(slot, table, run, code);
    if (slot.convert && column) value = `${code.bind(converterFor(column, slot.convert === 'date'))}(${value})`;
    if (slot.empty) {
      const draw = `${code.bind(indexAt)}(${code.bind(keyOf(run.seed, table.plan.name, slot.name, 'empty'))}, row, attempts[${place}], ${shareSteps})`;
      value = `${draw} < ${Math.round(slot.empty * shareSteps)} ? ${column?.many ? '[]' : 'null'} : (${value})`;
    }
    statements.push(`place = ${place}; const v${place} = ${value};`);
  }

  const columns = table.columns.map(({ name, many }) => {
    const place = table.slots.findIndex((slot) => slot.name === name);
    const pool = table.pools.get(name);
    if (place < 0) return many ? '[]' : 'null';
    if (!pool) return `v${place}`;
    return many
      ? `(v${place} ?? []).map((index) => ${code.bind(pool.id)}(index))`
      : `v${place} === null ? null : ${code.bind(pool.id)}(v${place})`;
  });

  const report = (error: unknown, row: number, place: number): never => {
    if (error instanceof MockDataError || !(error instanceof Error)) throw error;
    const property = table.slots[place]?.name ?? '';
    return fail('mock/failed', table.spanOf(row, property), { property, row: row + 1, cause: error.message });
  };
  const body = (values: readonly string[]): string => `(row, attempts) => {
    let place = 0;
    try {
      ${statements.join('\n')}
      return [${values.join(', ')}];
    } catch (error) {
      return ${code.bind(report)}(error, row, place);
    }
  }`;
  const row = body([`${code.bind(table.id)}(row)`, ...columns]);
  const numbered = body(['row', ...columns]);
  return code.build<Program>(`{ row: ${row}, numbered: ${numbered}, slots: ${body(table.slots.map((_, place) => `v${place}`))} }`);
}
