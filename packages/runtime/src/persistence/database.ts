import { sql } from 'kysely';
import type { Context } from '../context.ts';
import { SetupError } from '../setup-error.ts';
import type { DialectName, Driver, DriverOptions } from './dialects/dialect.ts';
import { openDriver } from './dialects/open.ts';
import { Statements } from './dialects/statements.ts';
import { migrate, planMigration, type Migrated, type MigrationPlan } from './migration/migrate.ts';
import type { Schema } from './model/schema.ts';
import { Queries } from './query/queries.ts';
import { Transaction } from './work/transaction.ts';
import { UnitOfWork } from './work/unit-of-work.ts';

export type DatabaseOptions = Partial<DriverOptions>;

export interface PrepareOptions {
  /** WebDSL's `dbmode`: `update`, `false` to only check the tables, or `create-drop`, which in production acts as `update`. */
  readonly mode?: string;
  /** By default, whether NODE_ENV says so. */
  readonly production?: boolean;
  readonly allowDataLoss?: boolean;
  /** Makes a context by way of `begin`, and returns its unit. The defaults that fill new properties are computed in it. */
  readonly newWork?: () => UnitOfWork | Promise<UnitOfWork>;
}

/** An application's connection to its database. */
export class Database {
  readonly schema: Schema;
  /** Counts this instance's commits that wrote. */
  revision = 0;
  readonly #changed = (): void => void this.revision++;
  #driver: Driver;
  readonly #statements: Statements;
  readonly #queries: Queries;
  #closed: Promise<void> | undefined;

  private constructor(driver: Driver, schema: Schema) {
    this.schema = schema;
    this.#driver = driver;
    this.#statements = new Statements(driver.dialect);
    this.#queries = new Queries(schema, this.#statements);
  }

  static async open(url: string, schema: Schema, options: DatabaseOptions = {}): Promise<Database> {
    const { poolSize = 10, timeout = 10_000, foreignKeys = true } = options;
    return new Database(await openDriver(url, { poolSize, timeout, foreignKeys }), schema);
  }

  get dialect(): DialectName {
    return this.#driver.dialect.name;
  }

  get maxFileBytes(): number {
    return this.#driver.maxFileBytes ?? Infinity;
  }

  /** Makes the tables, or brings them up to the model. Throws a SetupError where that would lose data, or cannot be done. */
  async prepare(options: PrepareOptions = {}): Promise<Migrated> {
    const { production = process.env.NODE_ENV === 'production', allowDataLoss = false } = options;
    const mode = (['update', 'create-drop', 'false'] as const).find((known) => known === (options.mode?.toLowerCase() || 'update'));
    if (!mode) throw new SetupError(`The setting dbmode must be update, create-drop or false, not '${options.mode}'.`);
    const driver = this.#driver;
    return migrate(driver, this.schema, {
      mode: production && mode === 'create-drop' ? 'update' : mode,
      allowDataLoss,
      withWork: async (migrating, action) => {
        this.#driver = migrating;
        try {
          await action((await options.newWork?.()) ?? this.begin({} as Context));
        } finally {
          this.#driver = driver;
        }
      },
    });
  }

  /** What `prepare` would do. Changes nothing. */
  plan(): Promise<MigrationPlan> {
    return planMigration(this.#driver, this.schema);
  }

  /** Costs nothing until the first statement. `write` says that the unit will probably write; it can without. */
  begin(context: Context, options: { write?: boolean } = {}): UnitOfWork {
    return new UnitOfWork(
      this.schema,
      context,
      new Transaction(this.#driver, this.#statements, options.write ?? false, this.#changed),
      this.#queries,
    );
  }

  /** Whether no entity has a row. Enums and sessions do not count. */
  async isEmpty(): Promise<boolean> {
    for (const { name, root } of this.schema.tables) {
      if (root.kind !== 'entity') continue;
      if ((await this.#driver.reader.rows(this.#statements.compile(sql`select 1 from ${sql.id(name)} limit 1`).sql, [])).length > 0)
        return false;
    }
    return true;
  }

  /** Whether the database answers. */
  async ping(): Promise<boolean> {
    try {
      await this.#driver.reader.rows('select 1', []);
      return true;
    } catch {
      return false;
    }
  }

  close(): Promise<void> {
    return (this.#closed ??= this.#driver.close());
  }
}
