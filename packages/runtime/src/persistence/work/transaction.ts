import type { CompiledQuery, DatabaseConnection, Driver as KyselyDriver, QueryResult } from 'kysely';
import type { Awaitable, Connection, Driver, Reservation, Row, Writer } from '../dialects/dialect.ts';
import type { Statements } from '../dialects/statements.ts';
import { DatabaseUnavailable, StaleEntity, TransactionConflict } from '../errors.ts';

export type StatementListener = (sql: string, milliseconds: number, rows: number) => void;

/** The most parameters in one statement, well within every database's limit. */
const mostParameters = 16_000;

/** A unit's way to the database. It reads what is committed, holding nothing, until its first write opens a transaction. */
export class Transaction {
  readonly driver: Driver;
  readonly statements: Statements;
  listener: StatementListener | undefined;
  written = false;
  readonly #changed: (() => void) | undefined;
  #expectsWrite: boolean;
  #reservation: Promise<Reservation> | undefined;
  #writer: Promise<Writer> | undefined;
  #failure: { error: unknown } | undefined;
  #abandoned: Error | undefined;

  /** `changed` is called after each commit that wrote. */
  constructor(driver: Driver, statements: Statements, expectsWrite: boolean, changed?: () => void) {
    this.#changed = changed;
    this.driver = driver;
    this.statements = statements;
    this.#expectsWrite = expectsWrite;
  }

  /** Whether there is nothing to end. */
  get isIdle(): boolean {
    return !this.#reservation && !this.#writer && !this.#failure && !this.written;
  }

  rows(sql: string, parameters: readonly unknown[]): Promise<Row[]> {
    return this.#send(
      sql,
      false,
      (connection) => connection.rows(sql, parameters),
      (rows) => rows.length,
    );
  }

  run(sql: string, parameters: readonly unknown[]): Promise<number> {
    return this.#send(
      sql,
      true,
      (connection) => connection.run(sql, parameters),
      (count) => count,
    );
  }

  execute<R>({ sql, parameters, query }: CompiledQuery): Promise<QueryResult<R>> {
    const reads = (query.kind === 'SelectQueryNode' || /^\s*select\b/i.test(sql)) && !/ for (update|share)\b/.test(sql);
    const count = (result: QueryResult<R>): number => Number(result.numAffectedRows ?? result.rows.length);
    return this.#send(sql, !reads, (connection) => connection.execute<R>(sql, parameters), count);
  }

  /** `values` holds the rows one after the other. Few sizes of statement are used, so that each is prepared once. */
  async insert(table: string, columns: readonly string[], values: readonly unknown[]): Promise<void> {
    const width = columns.length;
    let size = this.driver.dialect.name === 'sqlite' ? 64 : 256;
    for (let start = 0; start < values.length; start += size * width) {
      while (size > 1 && size * width > Math.min(values.length - start, mostParameters)) size /= 4;
      const chunk = values.slice(start, start + size * width);
      // MySQL limits the size of a whole statement.
      const heavy = size > 1 && this.driver.dialect.name === 'mysql' && chunk.join('').length > 1_000_000;
      if (heavy) for (let at = 0; at < chunk.length; at += width) await this.insert(table, columns, chunk.slice(at, at + width));
      else await this.run(this.statements.insert(table, columns, size), chunk);
    }
  }

  async begin(): Promise<Writer> {
    if (this.#abandoned) throw this.#abandoned;
    this.#expectsWrite = false;
    const reservation = this.#reservation;
    this.#reservation = undefined;
    try {
      return await (this.#writer ??= reservation ? reservation.then((turn) => turn.begin()) : this.driver.begin());
    } catch (error) {
      this.#writer = undefined;
      throw this.#translate(error);
    }
  }

  /** From now on only a rollback can end the transaction. */
  fail(error: unknown): void {
    this.#failure = { error };
  }

  /** For code that cannot be stopped: it can never write again. */
  abandon(reason: Error): void {
    this.#abandoned = reason;
    this.#expectsWrite = false;
  }

  assertUsable(): void {
    if (this.#failure) throw this.#failure.error;
  }

  async end(how: 'commit' | 'rollback'): Promise<void> {
    if (how === 'commit') this.assertUsable();
    const [reservation, writer] = [this.#reservation, this.#writer];
    this.#reservation = this.#writer = this.#failure = undefined;
    if (reservation) (await reservation).cancel();
    try {
      if (writer) await (await writer).end(how);
      if (this.written && how === 'commit') this.#changed?.();
      this.written = false;
    } catch (error) {
      const failure = this.driver.classify(error) === 'foreign-key' ? new StaleEntity() : this.#translate(error);
      if (how === 'commit') this.fail(failure);
      throw failure;
    }
  }

  /** Lets Kysely run its statements in this transaction. */
  asKyselyDriver(): KyselyDriver {
    const refuse = (): never => {
      throw new TypeError('This runs in the transaction of a unit of work, which has no nested transactions and no streams.');
    };
    const connection: DatabaseConnection = { executeQuery: (query) => this.execute(query), streamQuery: refuse };
    const nothing = async (): Promise<void> => undefined;
    return {
      init: nothing,
      acquireConnection: async () => connection,
      beginTransaction: refuse,
      commitTransaction: refuse,
      rollbackTransaction: refuse,
      releaseConnection: nothing,
      destroy: nothing,
    };
  }

  async #send<T>(sql: string, writes: boolean, action: (connection: Connection) => Awaitable<T>, count: (result: T) => number): Promise<T> {
    if (writes) this.assertUsable();
    if (this.#expectsWrite && !writes) {
      this.#expectsWrite = false;
      this.#reservation = this.driver.reserve?.();
    }
    if (this.#reservation) await this.#reservation;
    // After a failure, what is committed can still be read, to show the page again.
    const writer = !this.#failure && (writes || this.#writer) ? await this.begin() : undefined;
    const started = this.listener ? performance.now() : 0;
    try {
      const result = await action(writer ?? this.driver.reader);
      if (writes) this.written = true;
      this.listener?.(sql, performance.now() - started, count(result));
      return result;
    } catch (error) {
      const failure = this.#translate(error);
      if (writer && !writer.survives(error)) this.fail(failure);
      throw failure;
    }
  }

  #translate(error: unknown): unknown {
    const kind = this.driver.classify(error);
    const detail = error instanceof Error ? error.message : String(error);
    if (kind === 'conflict') return new TransactionConflict(`Another transaction was in the way: ${detail}`, { cause: error });
    return kind === 'unavailable' ? new DatabaseUnavailable(`The connection to the database was lost: ${detail}`, { cause: error }) : error;
  }
}
