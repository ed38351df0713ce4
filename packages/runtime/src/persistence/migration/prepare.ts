import { SetupError } from '../../setup-error.ts';
import type { Driver } from '../dialects/dialect.ts';
import { enumId } from '../ids.ts';
import type { Schema } from '../model/schema.ts';
import { formatVersion, systemTables } from '../model/system-tables.ts';
import type { TableSpec } from '../model/tables.ts';
import { columnOf } from '../model/types.ts';
import { Ddl } from './ddl.ts';

const record: TableSpec = {
  name: '_schema',
  columns: [{ name: 'format', kind: 'integer', required: true }, { name: 'model', kind: 'text', required: true }],
  primaryKey: ['format'],
  indexes: [],
};

export async function prepare(driver: Driver, schema: Schema): Promise<{ created: boolean }> {
  const ddl = new Ddl(driver.dialect);
  const tables = [...systemTables, ...schema.layout];
  const writer = await driver.beginMigration();
  try {
    const run = (text: string): unknown => writer.run(text, []);
    await run(ddl.createTable(record).replace('create table', 'create table if not exists'));
    const [row] = await writer.rows('select format, model from _schema', []);
    if (Number(row?.[0]) > formatVersion) throw new SetupError('The database was made by a newer version of Modelwright.');
    const old = row ? (JSON.parse(String(row[1])) as { tables: TableSpec[] }).tables : [];
    for (const table of old) {
      const now = tables.find((other) => other.name === table.name);
      const lost = table.columns.find((column) => !now?.columns.some((other) => JSON.stringify(other) === JSON.stringify(column)));
      if (lost) throw new SetupError(`The model no longer has ${table.name}.${lost.name} as the database does.`);
    }
    const later: string[] = [];
    for (const table of tables) {
      const before = old.find((other) => other.name === table.name);
      if (!before) await run(ddl.createTable(table));
      for (const column of table.columns.filter((wanted) => !before?.columns.some((other) => other.name === wanted.name))) {
        if (before) await run(ddl.addColumn(table.name, column));
        if (column.references && driver.dialect.name !== 'sqlite') later.push(ddl.addForeignKey(table.name, column));
      }
      for (const index of table.indexes) {
        if (!before?.indexes.some((other) => JSON.stringify(other) === JSON.stringify(index))) await run(ddl.createIndex(table, index));
      }
    }
    for (const text of later) await run(text);
    for (const type of schema.types) {
      const label = type.properties.get('name');
      for (const [name, text] of Object.entries(type.definition.values ?? {})) {
        const id = ddl.value(enumId(type.name, name));
        if ((await writer.rows(`select 1 from ${ddl.name(type.table.name)} where id = ${id}`, [])).length > 0) continue;
        await run(`insert into ${ddl.name(type.table.name)} (id, version${label ? `, ${ddl.name(columnOf(label))}` : ''}) values (${id}, 1${label ? `, ${ddl.value(text)}` : ''})`);
      }
    }
    await run('delete from _schema');
    await run(`insert into _schema values (${formatVersion}, ${ddl.value(JSON.stringify({ tables }))})`);
    await writer.end('commit');
    return { created: !row };
  } catch (error) {
    await writer.end('rollback');
    throw error;
  }
}
