import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type BetterSqlite from 'better-sqlite3';
import type { QueryResult } from 'kysely';
import { SetupError } from '../../setup-error.ts';
import { DatabaseUnavailable } from '../errors.ts';
import {
  errorField,
  type Connection,
  type Driver,
  type DriverOptions,
  type Failure,
  type Reservation,
  type Row,
  type Writer,
} from './dialect.ts';
import { sqlite, sqliteFunctions } from './sqlite-dialect.ts';
import { WriteQueue, type Turn } from './write-queue.ts';

const cachedStatements = 1000;

class SqliteConnection implements Connection {
  readonly database: BetterSqlite.Database;
  readonly #statements = new Map<string, BetterSqlite.Statement>();

  constructor(database: BetterSqlite.Database) {
    this.database = database;
    for (const [name, compute] of Object.entries(sqliteFunctions)) database.function(name, { deterministic: true }, compute);
  }

  rows(sql: string, parameters: readonly unknown[]): Row[] {
    return this.#prepare(sql).all(parameters) as Row[];
  }

  run(sql: string, parameters: readonly unknown[]): number {
    return this.#prepare(sql).run(...parameters).changes;
  }

  execute<R>(sql: string, parameters: readonly unknown[]): QueryResult<R> {
    const statement = this.#prepare(sql);
    if (!statement.reader) return { rows: [], numAffectedRows: BigInt(statement.run(parameters).changes) };
    try {
      return { rows: statement.raw(false).all(parameters) as R[] };
    } finally {
      statement.raw(true);
    }
  }

  #prepare(sql: string): BetterSqlite.Statement {
    let statement = this.#statements.get(sql);
    if (!statement) {
      if (this.#statements.size >= cachedStatements) this.#statements.clear();
      this.#statements.set(sql, (statement = this.database.prepare(sql)));
      if (statement.reader) statement.raw(true);
    }
    return statement;
  }
}

/**
 * One connection writes, and another reads what is committed. Statements are synchronous, so one reader serves everyone.
 * Between transactions the writer reads too: a connection drops all its cached pages whenever another has committed.
 */
class SqliteDriver implements Driver {
  readonly dialect = sqlite;
  readonly reader: Connection;
  readonly #reader: SqliteConnection;
  readonly #writer: SqliteConnection;
  readonly #queue: WriteQueue;
  readonly #options: DriverOptions;
  readonly #scratch: string | undefined;

  constructor(reader: SqliteConnection, writer: SqliteConnection, options: DriverOptions, scratch: string | undefined) {
    this.reader = {
      rows(sql, parameters) {
        try {
          return (writer.database.inTransaction ? reader : writer).rows(sql, parameters);
        } catch (error) {
          // Only the reader waits for another process that is recovering or closing the file.
          if (errorField(error, 'code').startsWith('SQLITE_BUSY')) return reader.rows(sql, parameters);
          throw error;
        }
      },
      run: (sql, parameters) => reader.run(sql, parameters),
      execute: (sql, parameters) => reader.execute(sql, parameters),
    };
    this.#reader = reader;
    this.#writer = writer;
    this.#queue = new WriteQueue(options.timeout);
    this.#options = options;
    this.#scratch = scratch;
  }

  begin(): Promise<Writer> {
    return this.#begin({ tentative: false });
  }

  async reserve(): Promise<Reservation> {
    const turn = { tentative: true };
    await this.#queue.take(turn);
    return { begin: () => this.#begin(turn), cancel: () => this.#queue.release(turn) };
  }

  /** With these settings, the foreign keys of other tables stay as they are while a table is set aside and made anew. */
  beginMigration(): Promise<Writer> {
    return this.#begin({ tentative: false }, true);
  }

  async backUp(dated: boolean): Promise<string | undefined> {
    if (this.#scratch) return undefined;
    const path = `${this.#writer.database.name}${dated ? `.${new Date().toISOString().replace(/[-:.]/g, '')}` : ''}.backup`;
    await this.#reader.database.backup(path);
    return path;
  }

  classify(error: unknown): Failure | undefined {
    const code = errorField(error, 'code');
    if (code === 'SQLITE_CONSTRAINT_UNIQUE') return 'duplicate';
    if (code === 'SQLITE_CONSTRAINT_PRIMARYKEY') return 'duplicate-id';
    if (code === 'SQLITE_CONSTRAINT_FOREIGNKEY') return 'foreign-key';
    return code.startsWith('SQLITE_BUSY') ? 'conflict' : undefined;
  }

  async close(): Promise<void> {
    this.#reader.database.close();
    this.#writer.database.close();
    if (this.#scratch) rmSync(this.#scratch, { recursive: true, force: true });
  }

  async #begin(turn: Turn, migrating = false): Promise<Writer> {
    const connection = this.#writer;
    const database = connection.database;
    turn.tentative = false;
    if (!this.#queue.holds(turn)) await this.#queue.take(turn);
    const release = (): void => {
      try {
        if (database.inTransaction) connection.run('rollback', []);
        if (migrating) database.exec(`pragma foreign_keys = ${this.#options.foreignKeys}; pragma legacy_alter_table = off`);
      } finally {
        this.#queue.release(turn);
      }
    };
    try {
      if (migrating) database.exec('pragma foreign_keys = off; pragma legacy_alter_table = on');
      await whenFree(() => connection.run('begin immediate', []), migrating ? Infinity : this.#options.timeout);
    } catch (error) {
      release();
      throw error;
    }
    return {
      rows: (sql, parameters) => connection.rows(sql, parameters),
      run: (sql, parameters) => connection.run(sql, parameters),
      execute: (sql, parameters) => connection.execute(sql, parameters),
      survives: () => database.inTransaction,
      async end(how) {
        try {
          if (how === 'commit') connection.run('commit', []);
        } finally {
          release();
        }
      },
    };
  }
}

/** Waits for other processes here, since SQLite's own waiting would stop the event loop. */
async function whenFree(attempt: () => unknown, timeout: number): Promise<void> {
  const deadline = Date.now() + timeout;
  for (;;) {
    try {
      attempt();
      return;
    } catch (error) {
      if (!errorField(error, 'code').startsWith('SQLITE_BUSY')) throw error;
      if (Date.now() > deadline) throw new DatabaseUnavailable(`Another process has kept the database locked for ${timeout} ms.`);
      await sleep(1 + Math.random() * 10);
    }
  }
}

/** `:memory:` is a file that nobody else can find, because two connections to SQLite's own in-memory databases are not isolated. */
export async function openSqlite(location: string, options: DriverOptions): Promise<Driver> {
  const { default: Sqlite } = await import('better-sqlite3');
  const [, name = '', synchronous = 'normal'] = /^(.*?)(?:\?synchronous=(full|normal))?$/s.exec(location) ?? [];
  const scratch = name === ':memory:' ? mkdtempSync(join(tmpdir(), 'modelwright-')) : undefined;
  const path = scratch ? join(scratch, 'memory.db') : resolve(name);
  let writer: BetterSqlite.Database | undefined;
  try {
    mkdirSync(dirname(path), { recursive: true });
    const opened = (writer = new Sqlite(path, { timeout: 0 }));
    await whenFree(() => opened.pragma('journal_mode = wal'), options.timeout);
    await whenFree(
      () => opened.exec(`pragma synchronous = ${scratch ? 'off' : synchronous}; select 1 from sqlite_schema`),
      options.timeout,
    );
    opened.pragma(`foreign_keys = ${options.foreignKeys}`);
    // A statement that inserts several rows keeps a journal of its own, by default in a file.
    opened.pragma('temp_store = memory');
    const reader = new Sqlite(path, { timeout: options.timeout });
    reader.exec('pragma query_only = on; select 1 from sqlite_schema');
    // Open files outlive their names, except on Windows. This way even a killed process leaves nothing behind.
    if (scratch && process.platform !== 'win32') rmSync(scratch, { recursive: true });
    return new SqliteDriver(new SqliteConnection(reader), new SqliteConnection(opened), options, scratch);
  } catch (error) {
    writer?.close();
    throw new SetupError(`Cannot open the SQLite database ${path}: ${errorField(error, 'message')}.`, { cause: error });
  }
}
