import type { Context } from '../context.ts';
import type { Database } from './database.ts';
import { Ddl } from './migration/ddl.ts';
import type { TableSpec } from './model/tables.ts';

/** Makes the tables of a part of the runtime that only some applications use. */
export async function createOptionalTables(database: Database, tables: readonly Omit<TableSpec, 'indexes'>[]): Promise<void> {
  const { driver } = database.begin({} as Context).transaction;
  const ddl = new Ddl(driver.dialect);
  try {
    for (const { name } of tables) await driver.reader.rows(`select 1 from ${ddl.name(name)} limit 1`, []);
  } catch {
    const writer = await driver.beginMigration();
    try {
      // Another instance may have made them in the meantime.
      for (const table of tables)
        await writer.run(ddl.createTable({ ...table, indexes: [] }).replace('create table', '$& if not exists'), []);
    } catch (error) {
      await writer.end('rollback');
      throw error;
    }
    await writer.end('commit');
  }
}
