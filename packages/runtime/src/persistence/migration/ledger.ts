import { SetupError } from '../../setup-error.ts';
import { errorField, type Connection, type DialectName } from '../dialects/dialect.ts';
import { formatVersion } from '../model/system-tables.ts';
import type { TableSpec } from '../model/tables.ts';
import type { Ddl } from './ddl.ts';
import type { ModelRecord } from './record.ts';

const table: TableSpec = {
  name: '_schema',
  columns: [
    { name: 'format', kind: 'integer', required: true },
    { name: 'model', kind: 'text', required: true },
    { name: 'unfinished', kind: 'text', required: true },
  ],
  primaryKey: ['format'],
  indexes: [],
};

const columnLists: Record<DialectName, string> = {
  sqlite: "select t.name, c.name from sqlite_schema as t, pragma_table_info(t.name) as c where t.type = 'table'",
  postgres: 'select table_name, column_name from information_schema.columns where table_schema = current_schema()',
  mysql: 'select table_name, column_name from information_schema.columns where table_schema = database()',
};

/** MySQL's numbers for a table, column, index or key that is already there, or already gone. */
const alreadyDone = [1050, 1051, 1061, 1091, 1146, 1826];

export interface Entry {
  readonly model: ModelRecord;
  /** On MySQL, the statements that undo or complete an interrupted migration, so that the tables match `model` again. */
  readonly unfinished: readonly string[];
}

export const emptyEntry: Entry = { model: { entities: [], tables: [] }, unfinished: [] };

/** The table `_schema`, in which a database records the model that its tables were made for. */
export class Ledger {
  readonly #connection: Connection;
  readonly #ddl: Ddl;

  constructor(connection: Connection, ddl: Ddl) {
    this.#connection = connection;
    this.#ddl = ddl;
  }

  /** The names of all tables, and of their columns as `table.column`, in lower case. */
  async names(): Promise<Set<string>> {
    const rows = await this.#connection.rows(columnLists[this.#ddl.dialect.name], []);
    return new Set(rows.flatMap(([name, column]) => [`${name}`.toLowerCase(), `${name}.${column}`.toLowerCase()]));
  }

  /** Fails if there is no such table. */
  async read(): Promise<Entry> {
    const [row] = (await this.#connection.execute<{ format: number; model: string; unfinished: string }>('select * from _schema', [])).rows;
    if (!row) return emptyEntry;
    if (row.format > formatVersion) {
      throw new SetupError(
        `The database is in format ${row.format}, and this version of Modelwright knows only format ${formatVersion}. Use a newer one.`,
      );
    }
    try {
      return { model: JSON.parse(row.model) as ModelRecord, unfinished: JSON.parse(row.unfinished) as string[] };
    } catch (cause) {
      throw new SetupError(
        "The database's table _schema is damaged, or was not made by Modelwright. Restore a backup, or use another database.",
        { cause },
      );
    }
  }

  async create(): Promise<void> {
    await this.#connection.run(this.#ddl.createTable(table), []);
  }

  async write({ model, unfinished }: Entry): Promise<void> {
    const [modelText, unfinishedText] = [model, unfinished].map((part) => this.#ddl.value(JSON.stringify(part)));
    const changed = await this.#connection.run(
      `update _schema set format = ${formatVersion}, model = ${modelText}, unfinished = ${unfinishedText}`,
      [],
    );
    if (changed === 0) await this.#connection.run(`insert into _schema values (${formatVersion}, ${modelText}, ${unfinishedText})`, []);
  }

  /** Each statement is struck off once it has run, so only the first can have run before. */
  async finish(unfinished: readonly string[]): Promise<void> {
    for (const [index, statement] of unfinished.entries()) {
      try {
        await this.#connection.run(statement, []);
      } catch (error) {
        const done = alreadyDone.includes(Number(errorField(error, 'errno'))) || /errno: 121/.test(errorField(error, 'message'));
        if (!done) throw error;
      }
      await this.note(unfinished.slice(index + 1));
    }
  }

  async note(unfinished: readonly string[]): Promise<void> {
    await this.#connection.run(`update _schema set unfinished = ${this.#ddl.value(JSON.stringify(unfinished))}`, []);
  }
}
