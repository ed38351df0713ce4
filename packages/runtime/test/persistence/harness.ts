import { onTestFinished } from 'vitest';
import type { Context } from '../../src/context.ts';
import { Database, Schema, ValidationFailure } from '../../src/persistence/index.ts';
import type { DatabaseOptions, Entity, EntityClass, UnitOfWork } from '../../src/persistence/index.ts';
import type { TestServer } from './servers.ts';

export { entity } from './entity.ts';

export class App {
  readonly database: Database;
  readonly url: string;
  /** Every statement of its units. */
  readonly statements: string[] = [];
  readonly #units: UnitOfWork[] = [];

  constructor(database: Database, url: string) {
    this.database = database;
    this.url = url;
  }

  begin(options?: { write?: boolean }): UnitOfWork {
    const work = this.database.begin({} as Context, options);
    work.onStatement = (sql) => this.statements.push(sql);
    this.#units.push(work);
    return work;
  }

  /** Runs `action` in a unit of its own, and commits. */
  async run<T>(action: (work: UnitOfWork) => Promise<T>): Promise<T> {
    const work = this.begin({ write: true });
    try {
      const result = await action(work);
      await work.commit();
      return result;
    } finally {
      await work.close();
    }
  }

  async close(): Promise<void> {
    for (const work of this.#units.splice(0)) await work.close();
    await this.database.close();
  }
}

export async function connect(url: string, classes: EntityClass[], options?: DatabaseOptions): Promise<App> {
  const app = new App(await Database.open(url, new Schema(classes), options), url);
  onTestFinished(() => app.close());
  return app;
}

export async function start(server: TestServer, classes: EntityClass[], options?: DatabaseOptions): Promise<App> {
  const app = await connect(await server.createDatabase(), classes, options);
  await app.database.prepare();
  return app;
}

export async function make(work: UnitOfWork, entityClass: EntityClass, values: Record<string, unknown> = {}) {
  const made = await work.create(entityClass);
  for (const [name, value] of Object.entries(values)) await made.$set(name, value);
  return made;
}

export async function saved(work: UnitOfWork, entityClass: EntityClass, values: Record<string, unknown> = {}) {
  const made = await make(work, entityClass, values);
  work.save(made);
  return made;
}

export async function names(entities: Entity[] | Promise<Entity[]>): Promise<string[]> {
  return Promise.all((await entities).map((item) => item.$name()));
}

/** The messages with which an action is refused. */
export async function refusal(action: Promise<unknown>): Promise<string[]> {
  const error = await action.then(
    () => new Error('It was not refused.'),
    (thrown) => thrown,
  );
  if (!(error instanceof ValidationFailure)) throw error;
  return error.violations.map((violation) => violation.message);
}
