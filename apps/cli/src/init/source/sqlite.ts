import type { Database } from 'better-sqlite3';
import { batchSize, groupsOf, selectAll, type Row, type SourceDatabase, type Table } from './database.ts';

export async function readSqlite(path: string): Promise<SourceDatabase> {
  const database = new (await import('better-sqlite3')).default(path, { readonly: true, fileMustExist: true });
  database.exec('begin');
  const listed = all<{ name: string; type: string }>(
    database,
    "select name, type from pragma_table_list where schema = 'main' and type <> 'shadow' and name not glob 'sqlite_*' " +
      "union all select name, type from sqlite_schema where type = 'trigger' order by name",
  );
  const others = listed
    .filter(({ type }) => type !== 'table')
    .map(({ name, type }) => `the ${type === 'virtual' ? 'virtual table' : type} ${name}`);
  return {
    tables: listed.filter(({ type }) => type === 'table').map(({ name }) => readTable(database, name, others)),
    others,
    keysIgnoreCase: false,
    *rows(table, limit) {
      let batch: Row[] = [];
      for (const row of database.prepare<[], Row>(selectAll(table, limit)).raw().safeIntegers().iterate()) {
        if (batch.push(row) < batchSize) continue;
        yield batch;
        batch = [];
      }
      yield batch;
    },
    close: () => void database.close(),
  };
}

function readTable(database: Database, name: string, others: string[]): Table {
  type ColumnInfo = { name: string; type: string; notnull: number; dflt_value: string | null; pk: number; hidden: number };
  type KeyInfo = { id: number; table: string; from: string; to: string | null; on_delete: string };
  const columns = all<ColumnInfo>(database, 'select * from pragma_table_xinfo(?)', name);
  const key = columns.filter(({ pk }) => pk > 0).sort((a, b) => a.pk - b.pk);
  const uniques = all<{ name: string; partial: number }>(
    database,
    `select * from pragma_index_list(?) where "unique" and origin <> 'pk'`,
    name,
  ).flatMap((index) => {
    const parts = all<{ name: string | null }>(database, 'select name from pragma_index_info(?)', index.name);
    const names = parts.flatMap((part) => part.name ?? []);
    if (!index.partial && names.length === parts.length) return [names];
    others.push(`the unique index ${index.name}, which has a condition or an expression`);
    return [];
  });
  const [definition] = all<{ sql: string }>(database, "select sql from sqlite_schema where type = 'table' and name = ?", name);
  if (/\bcheck\s*\(/i.test(definition?.sql ?? '')) others.push(`each check constraint of ${name}`);
  const references = all<KeyInfo>(database, 'select * from pragma_foreign_key_list(?) order by id desc, seq', name);
  return {
    name,
    columns: columns.map((column) => ({
      name: column.name,
      type: column.type.toLowerCase(),
      notNull: column.notnull === 1 || column.pk > 0,
      default: column.dflt_value ?? undefined,
      counts: key.length === 1 && column.pk === 1 && column.type.toLowerCase() === 'integer',
      computed: column.hidden > 1,
    })),
    primaryKey: key.map((column) => column.name),
    uniques,
    foreignKeys: groupsOf(references, ({ id }) => id).map((parts) => ({
      columns: parts.map(({ from }) => from),
      table: parts[0].table,
      targets: parts.flatMap(({ to }) => to ?? []),
      cascades: /CASCADE|SET/.test(parts[0].on_delete),
    })),
  };
}

function all<Result>(database: Database, sql: string, ...parameters: string[]): Result[] {
  return database.prepare<string[], Result>(sql).all(...parameters);
}
