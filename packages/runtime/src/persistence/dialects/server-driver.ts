import { SetupError } from '../../setup-error.ts';
import { DatabaseUnavailable } from '../errors.ts';
import { errorField, type Connection, type Dialect, type Driver, type Failure, type Writer } from './dialect.ts';

export interface PooledConnection extends Connection {
  /** A broken connection is closed, and not used again. */
  release(broken: boolean): void;
}

/** What differs between the drivers of database servers. */
export interface Server {
  connect(): Promise<PooledConnection>;
  classify(error: unknown): Failure | undefined;
  /** Whether a transaction goes on after a statement in it failed for an ordinary reason. */
  readonly survivesErrors: boolean;
  /** Statements that lift the time limits and take the lock on the schema, which lasts as long as the connection. */
  readonly migrationLock: readonly string[];
  close(): Promise<void>;
}

const networkCodes = ['ECONNREFUSED', 'ECONNRESET', 'EPIPE', 'ETIMEDOUT', 'ENOTFOUND', 'EHOSTUNREACH', 'EAI_AGAIN', 'ENOENT'];

export function isNetworkError(error: unknown): boolean {
  return networkCodes.includes(errorField(error, 'code'));
}

/** Reads borrow a connection for one statement, and only a transaction that writes keeps one. */
export class ServerDriver implements Driver {
  readonly dialect: Dialect;
  readonly reader: Connection = {
    rows: (sql, parameters) => this.#read((connection) => connection.rows(sql, parameters)),
    run: (sql, parameters) => this.#read((connection) => connection.run(sql, parameters)),
    execute: (sql, parameters) => this.#read((connection) => connection.execute(sql, parameters)),
  };
  readonly #server: Server;
  readonly #poolSize: number;

  constructor(dialect: Dialect, server: Server, poolSize: number) {
    this.dialect = dialect;
    this.#server = server;
    this.#poolSize = poolSize;
  }

  begin(): Promise<Writer> {
    return this.#begin([]);
  }

  beginMigration(): Promise<Writer> {
    return this.#begin(this.#server.migrationLock);
  }

  classify(error: unknown): Failure | undefined {
    return this.#server.classify(error);
  }

  close(): Promise<void> {
    return this.#server.close();
  }

  async #begin(setUp: readonly string[]): Promise<Writer> {
    const [connection] = await this.#borrow(async (borrowed) => {
      for (const statement of [...setUp, 'begin']) await borrowed.run(statement, []);
    });
    return {
      rows: (sql, parameters) => connection.rows(sql, parameters),
      run: (sql, parameters) => connection.run(sql, parameters),
      execute: (sql, parameters) => connection.execute(sql, parameters),
      survives: (error) => this.#server.survivesErrors && !['conflict', 'unavailable'].includes(this.classify(error) ?? ''),
      async end(how) {
        try {
          await connection.run(how, []);
          connection.release(setUp.length > 0);
        } catch (error) {
          // Closing the connection rolls back as well.
          connection.release(true);
          if (how === 'commit') throw error;
        }
      },
    };
  }

  async #read<T>(action: (connection: Connection) => T | Promise<T>): Promise<T> {
    const [connection, result] = await this.#borrow(action);
    connection.release(false);
    return result;
  }

  /** After a restart of the server, the pool may hold only dead connections. `first` changes nothing, so it can be tried on each. */
  async #borrow<T>(first: (connection: Connection) => T | Promise<T>): Promise<[PooledConnection, T]> {
    for (let attempt = 0; ; attempt++) {
      const connection = await this.#server.connect().catch((error: unknown) => {
        throw new DatabaseUnavailable(`No connection to the database: ${reason(error)}.`, { cause: error });
      });
      try {
        return [connection, await first(connection)];
      } catch (error) {
        const broken = this.classify(error) === 'unavailable';
        connection.release(broken);
        if (!broken || attempt >= this.#poolSize) throw error;
      }
    }
  }
}

function reason(error: unknown): string {
  return errorField(error, 'message') || errorField(error, 'code');
}

/** Asks a server one question, which also shows that it can be reached. */
export async function firstAnswer(server: Server, url: string, sql: string): Promise<unknown> {
  try {
    const connection = await server.connect();
    try {
      return (await connection.rows(sql, []))[0]?.[0];
    } finally {
      connection.release(false);
    }
  } catch (error) {
    await server.close();
    throw cannotConnect(url, error);
  }
}

export function cannotConnect(url: string, error: unknown): SetupError {
  const { protocol, host, pathname } = new URL(url);
  const advice = 'Check that the server runs, that the database exists, and the user and password in the URL.';
  return new SetupError(`Cannot connect to ${protocol}//${host}${pathname}: ${reason(error)}. ${advice}`, { cause: error });
}
