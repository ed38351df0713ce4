import { DummyDriver, Kysely, type Dialect as KyselyDialect, type Driver as KyselyDriver, type QueryResult, type RawBuilder } from 'kysely';
import type { SqlValue } from '../model/codecs.ts';
import type { SystemTables } from '../model/system-tables.ts';
import type { ColumnKind } from '../model/tables.ts';

export type Sql = RawBuilder<unknown>;
export type DialectName = 'sqlite' | 'postgres' | 'mysql';
export type DatePart = 'year' | 'month' | 'day' | 'hour' | 'minute' | 'second';

/** What differs in the SQL of the three databases. */
export interface Dialect {
  readonly name: DialectName;
  readonly kysely: Omit<KyselyDialect, 'createDriver'>;
  /** Foreign keys are checked at commit, so rows can be written in any order. */
  readonly defersKeys: boolean;
  readonly columnTypes: Readonly<Record<ColumnKind, string>>;
  /** Whether `value` is in the list that the one parameter `list` holds. */
  among(value: Sql, list: Sql): Sql;
  /** The parameter for `among`. */
  list(values: readonly SqlValue[]): unknown;
  cast(value: Sql, kind: ColumnKind): Sql;
  /** Rounds to single precision. */
  single(value: Sql): Sql;
  concat(parts: readonly Sql[]): Sql;
  /** For all of Unicode. */
  changeCase(to: 'lower' | 'upper', text: Sql): Sql;
  /** Ignores case, and takes a backslash as the escape. `ascii` promises that the pattern has no other characters. */
  like(text: Sql, pattern: Sql, ascii: boolean): Sql;
  /** An instant as the clock in this process's time zone shows it. */
  localTime(instant: Sql): Sql;
  datePart(part: DatePart, value: Sql): Sql;
  readonly random: Sql;
}

export type Row = readonly unknown[];
export type Awaitable<T> = T | Promise<T>;

export interface Connection {
  rows(sql: string, parameters: readonly unknown[]): Awaitable<Row[]>;
  /** Returns the number of rows that the statement matched. */
  run(sql: string, parameters: readonly unknown[]): Awaitable<number>;
  /** With rows as objects, for Kysely. */
  execute<R>(sql: string, parameters: readonly unknown[]): Awaitable<QueryResult<R>>;
}

/** A connection in a transaction. It is given back when the transaction ends, however that goes. */
export interface Writer extends Connection {
  end(how: 'commit' | 'rollback'): Promise<void>;
  /** Whether the transaction is still of use after a statement failed like this. */
  survives(error: unknown): boolean;
}

/** A turn at writing, taken before the first read so that nothing changes in between. */
export interface Reservation {
  begin(): Promise<Writer>;
  cancel(): void;
}

export type Failure = 'duplicate' | 'duplicate-id' | 'foreign-key' | 'conflict' | 'unavailable';

export interface Driver {
  readonly dialect: Dialect;
  /** Sees what is committed, and never waits for a writer. */
  readonly reader: Connection;
  begin(): Promise<Writer>;
  reserve?(): Promise<Reservation>;
  /** A transaction for changing the schema. Only one runs at a time, across all instances. */
  beginMigration(): Promise<Writer>;
  /** Copies the database, where that is ours to do, and returns the copy's path. A `dated` copy is never overwritten. */
  backUp?(dated: boolean): Promise<string | undefined>;
  /** The largest file that the database takes, where that is less than it could store. */
  readonly maxFileBytes?: number;
  classify(error: unknown): Failure | undefined;
  close(): Promise<void>;
}

export interface DriverOptions {
  /** The most connections to a database server. */
  readonly poolSize: number;
  /** How long to wait for a connection, a lock, or the turn to write, in milliseconds. */
  readonly timeout: number;
  /** False for loading one part of a data set, whose rows refer to other parts. On PostgreSQL that takes a superuser. */
  readonly foreignKeys: boolean;
}

export function kyselyOn(dialect: Dialect, driver: KyselyDriver = new DummyDriver()): Kysely<SystemTables> {
  return new Kysely<SystemTables>({ dialect: { ...dialect.kysely, createDriver: () => driver } });
}

export function errorField(error: unknown, field: string): string {
  return typeof error === 'object' && error !== null ? String(Reflect.get(error, field) ?? '') : '';
}

export function timeZone(): string {
  return Intl.DateTimeFormat().resolvedOptions().timeZone || 'UTC';
}
