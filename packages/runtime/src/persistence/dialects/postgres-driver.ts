import type { PoolClient } from 'pg';
import { errorField, type Driver, type DriverOptions, type Failure } from './dialect.ts';
import { postgresDialect } from './postgres-dialect.ts';
import { firstAnswer, isNetworkError, ServerDriver, type PooledConnection, type Server } from './server-driver.ts';

const preparedStatements = 500;

/** Any number will do, as long as every instance takes the same. */
const schemaLock = 0x6d6f64656c;

function classify(error: unknown): Failure | undefined {
  const code = errorField(error, 'code');
  if (code === '23505') return /^_ux_/.test(errorField(error, 'constraint')) ? 'duplicate' : 'duplicate-id';
  if (code === '23503') return 'foreign-key';
  if (['40001', '40P01', '55P03'].includes(code)) return 'conflict';
  const lost =
    /^(08|57P0)/.test(code) || isNetworkError(error) || /^Connection terminated|not queryable/.test(errorField(error, 'message'));
  return lost ? 'unavailable' : undefined;
}

export async function openPostgres(url: string, options: DriverOptions): Promise<Driver> {
  const { default: pg } = await import('pg');
  const { INT8, NUMERIC, DATE, TIMESTAMP } = pg.types.builtins;
  const types = new pg.TypeOverrides();
  for (const type of [INT8, NUMERIC]) types.setTypeParser(type, Number);
  for (const type of [DATE, TIMESTAMP]) types.setTypeParser(type, String);
  const settings = `-c lock_timeout=${options.timeout} -c datestyle=ISO -c default_transaction_isolation=read\\ committed`;
  const pool = new pg.Pool({
    connectionString: url,
    max: options.poolSize,
    connectionTimeoutMillis: options.timeout,
    keepAlive: true,
    types,
    options: `${settings}${options.foreignKeys ? '' : ' -c session_replication_role=replica'}`,
  });
  // A lost connection shows in the next statement. Without listeners it would end the process.
  pool.on('error', () => undefined);
  pool.on('connect', (client) => client.on('error', () => undefined));

  const names = new Map<string, string>();
  function statement(text: string, parameters: readonly unknown[]): { text: string; values: unknown[]; name?: string } {
    if (parameters.length > 0 && !names.has(text) && names.size < preparedStatements) names.set(text, `s${names.size}`);
    return { text, values: parameters as unknown[], name: names.get(text) };
  }
  const wrap = (client: PoolClient): PooledConnection => ({
    rows: async (sql, parameters) => (await client.query({ ...statement(sql, parameters), rowMode: 'array' })).rows,
    run: async (sql, parameters) => (await client.query(statement(sql, parameters))).rowCount ?? 0,
    async execute(sql, parameters) {
      const { rows, rowCount, command } = await client.query(statement(sql, parameters));
      return { rows, numAffectedRows: command === 'SELECT' ? undefined : BigInt(rowCount ?? 0) };
    },
    release: (broken) => client.release(broken),
  });

  const server: Server = {
    connect: async () => wrap(await pool.connect()),
    classify,
    survivesErrors: false,
    migrationLock: ['set lock_timeout = 0', 'set statement_timeout = 0', `select pg_advisory_lock(${schemaLock})`],
    close: () => pool.end(),
  };
  const icu = await firstAnswer(server, url, "select collname from pg_collation where collname = 'und-x-icu'");
  return new ServerDriver(postgresDialect(typeof icu === 'string' ? icu : undefined), server, options.poolSize);
}
