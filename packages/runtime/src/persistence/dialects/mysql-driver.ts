import type { Pool, PoolConnection, ResultSetHeader } from 'mysql2/promise';
import { errorField, type Driver, type DriverOptions, type Failure, type Row } from './dialect.ts';
import { withMysqlAdvice } from './mysql-advice.ts';
import { collations, mysqlDialect } from './mysql-dialect.ts';
import { cannotConnect, firstAnswer, isNetworkError, ServerDriver, type PooledConnection, type Server } from './server-driver.ts';

function classify(error: unknown): Failure | undefined {
  const number = Number(errorField(error, 'errno'));
  if (number === 1062) return /PRIMARY'$/.test(errorField(error, 'message')) ? 'duplicate-id' : 'duplicate';
  if (number === 1451 || number === 1452) return 'foreign-key';
  if (number === 1205 || number === 1213 || number === 1020) return 'conflict';
  const lost = [1053, 1927].includes(number) || errorField(error, 'fatal') === 'true' || isNetworkError(error);
  return lost || /closed state/.test(errorField(error, 'message')) ? 'unavailable' : undefined;
}

function wrap(connection: PoolConnection): PooledConnection {
  const query = async (sql: string, parameters: readonly unknown[], rowsAsArray: boolean): Promise<unknown> =>
    (await connection.query({ sql, rowsAsArray }, parameters as unknown[]))[0];
  return {
    rows: (sql, parameters) => query(sql, parameters, true) as Promise<Row[]>,
    run: async (sql, parameters) => ((await query(sql, parameters, true)) as ResultSetHeader).affectedRows,
    async execute(sql, parameters) {
      const result = await query(sql, parameters, false);
      return Array.isArray(result) ? { rows: result } : { rows: [], numAffectedRows: BigInt((result as ResultSetHeader).affectedRows) };
    },
    release: (broken) => (broken ? connection.destroy() : connection.release()),
  };
}

/** The pool itself would wait for ever. */
function borrow(pool: Pool, timeout: number): Promise<PoolConnection> {
  return new Promise((resolve, reject) => {
    let late = false;
    const timer = setTimeout(() => {
      late = true;
      reject(new Error(`none became free within ${timeout} ms`));
    }, timeout);
    pool
      .getConnection()
      .then(
        (connection) => (late ? connection.release() : resolve(connection)),
        (error: unknown) => reject(withMysqlAdvice(error)),
      )
      .finally(() => clearTimeout(timer));
  });
}

async function poolFor(url: string, options: DriverOptions): Promise<Pool> {
  const { createPool } = await import('mysql2/promise');
  return createPool({
    uri: url,
    connectionLimit: options.poolSize,
    connectTimeout: options.timeout,
    charset: 'utf8mb4',
    dateStrings: true,
    decimalNumbers: true,
  });
}

export async function openMysql(url: string, options: DriverOptions): Promise<Driver> {
  const pool = await poolFor(url, options).catch((error: unknown) => {
    throw cannotConnect(url, withMysqlAdvice(error));
  });
  let collation = collations.mariadb;
  const configured = new WeakSet<object>();

  async function configure(connection: PooledConnection): Promise<void> {
    const [[version] = []] = await connection.rows('select version()', []);
    collation = /mariadb/i.test(String(version)) ? collations.mariadb : collations.mysql;
    // The mode is ours in full: parameters are escaped with backslashes, which the server's own mode might turn off.
    await connection.run(
      `set names utf8mb4 collate ${collation}, sql_mode = 'STRICT_ALL_TABLES,NO_ENGINE_SUBSTITUTION', default_storage_engine = InnoDB, ` +
        `autocommit = 1, foreign_key_checks = ${Number(options.foreignKeys)}, time_zone = '+00:00', innodb_lock_wait_timeout = ${Math.ceil(options.timeout / 1000)}`,
      [],
    );
    await connection.run('set session transaction isolation level read committed', []);
    // MySQL sorts by whole texts, and fails unless its buffer holds 15 of them. It takes only as much of the buffer as a sort needs.
    if (collation === collations.mysql)
      await connection.run(`set sort_buffer_size = cast(greatest(@@sort_buffer_size, ${2 ** 25}) as unsigned)`, []);
  }

  const server: Server = {
    async connect() {
      const borrowed = await borrow(pool, options.timeout);
      const connection = wrap(borrowed);
      if (configured.has(borrowed.connection)) return connection;
      try {
        await configure(connection);
      } catch (error) {
        connection.release(true);
        throw error;
      }
      configured.add(borrowed.connection);
      return connection;
    },
    classify,
    survivesErrors: true,
    // A lock's name holds 64 characters. Databases whose names start alike for that long merely take turns.
    migrationLock: ['set foreign_key_checks = 0', "select get_lock(left(concat('modelwright.', database()), 64), 31536000)"],
    close: () => pool.end(),
  };
  await firstAnswer(server, url, 'show tables');
  // A file is sent as hexadecimal digits, in a statement that must fit one packet.
  const maxFileBytes = Number(await firstAnswer(server, url, 'select @@max_allowed_packet')) / 2 - 2 ** 16;
  return Object.assign(new ServerDriver(mysqlDialect(collation), server, options.poolSize), { maxFileBytes });
}
