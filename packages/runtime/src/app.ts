import { randomBytes } from 'node:crypto';
import { Context } from './context.ts';
import type { AppDefinition } from './definition.ts';
import type { DevTools } from './development.ts';
import { Globals } from './globals.ts';
import { Clock, JobQueue } from './jobs/index.ts';
import { createLogger, type Logger } from './log.ts';
import { Database, runMigration, Schema, type MigrationFlags, type UnitOfWork } from './persistence/index.ts';
import { Catalogue } from './process/catalogue.ts';
import { SearchIndexes } from './search/indexing/indexes.ts';
import { loadSettings, type SettingOptions, type Settings } from './settings.ts';
import { readStoredSettings, storeSetting } from './stored-settings.ts';
import { wikiText } from './values/index.ts';
import { Directory } from './web/directory.ts';
import { Signer } from './web/signer.ts';

export interface AppOptions extends SettingOptions {
  readonly log?: Logger;
}

/** An application with its database open. */
export class App {
  readonly definition: AppDefinition;
  readonly settings: Settings;
  readonly schema: Schema;
  readonly database: Database;
  readonly log: Logger;
  readonly directory: Directory;
  readonly processes: Catalogue;
  readonly globals = new Globals();
  readonly signer = new Signer();
  readonly clock = new Clock();
  readonly jobs: JobQueue = new JobQueue(this);
  readonly search: SearchIndexes = new SearchIndexes(this);
  /** Where the server listens, for links made outside a request. */
  origin = 'http://localhost';
  /** Whether this start ran the application's `init`. */
  isNew = false;
  devTools: DevTools | undefined;

  private constructor(definition: AppDefinition, settings: Settings, schema: Schema, database: Database, log: Logger) {
    this.definition = definition;
    this.settings = settings;
    this.schema = schema;
    this.database = database;
    this.log = log;
    this.processes = new Catalogue(definition.processes);
    this.directory = new Directory(definition, schema);
  }

  /** Opens the database, brings its tables up to the model, and makes the globals. */
  static async open(definition: AppDefinition, options: AppOptions): Promise<App> {
    const settings = loadSettings(options);
    wikiText.defaults.hardWraps = settings.get('wikitext-hardwraps') === 'true';
    const schema = new Schema(definition.entities);
    const database = await Database.open(settings.databaseUrl, schema, settings.database);
    try {
      const app = new App(definition, settings, schema, database, options.log ?? createLogger(settings.production));
      await database.prepare({ mode: settings.get('dbmode'), newWork: () => app.#workForDefaults() });
      await app.search.open();
      if (definition.recommenders) await (await import('./recommend/store.ts')).createTable(app);
      if (definition.synchronized) await (await import('./sync/tables.ts')).createTables(app);
      await app.transaction((cx) => app.#initialize(cx), { validate: false });
      return app;
    } catch (error) {
      await database.close();
      throw error;
    }
  }

  /** The `migrate` command, whatever `dbmode` says. Returns the exit code. */
  static async migrate(definition: AppDefinition, options: AppOptions, flags: MigrationFlags): Promise<number> {
    const settings = loadSettings(options);
    const schema = new Schema(definition.entities);
    const database = await Database.open(settings.databaseUrl, schema, settings.database);
    try {
      const app = new App(definition, settings, schema, database, options.log ?? createLogger(settings.production));
      return await runMigration(database, { ...flags, newWork: () => app.#workForDefaults() });
    } finally {
      await database.close();
    }
  }

  /** Runs `work` in a unit of work of its own, which commits unless it throws. */
  async transaction<T>(
    work: (cx: Context) => Promise<T>,
    options: { readonly validate?: boolean; readonly write?: boolean } = {},
  ): Promise<T> {
    const cx = new Context(this, { write: options.write ?? true });
    try {
      const result = await work(cx);
      await cx.commit(options);
      return result;
    } finally {
      await cx.work.close();
    }
  }

  async close(): Promise<void> {
    await this.jobs.stop();
    await this.database.close();
  }

  /** A default that a migration computes may read a global, also one that is new. */
  async #workForDefaults(): Promise<UnitOfWork> {
    const cx = new Context(this);
    await this.globals.prepare(cx, this.definition.globals ?? [], await readStoredSettings(cx));
    return cx.work;
  }

  async #initialize(cx: Context): Promise<void> {
    // Of instances that start together, one runs `init`, and the others find it done.
    await cx.work.exclusive();
    const stored = await readStoredSettings(cx);
    const known = stored.get('secret');
    const secret = known ?? randomBytes(32).toString('base64url');
    this.isNew = known === undefined;
    if (this.isNew) await storeSetting(cx, 'secret', secret);
    this.signer.use(this.settings.get('secret') ?? secret);
    await this.globals.prepare(cx, this.definition.globals ?? [], stored);
    await this.processes.prepare(cx);
    await this.search.catchUp(cx, stored);
    if (this.isNew) await this.definition.init?.(cx);
  }
}
