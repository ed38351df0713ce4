import { UsageError } from '@modelwright/core';
import type { App, UnitOfWork } from '@modelwright/runtime';
import type { Project } from '../project/load.ts';
import { printLogins, rememberLogins, type Login } from './demo-logins.ts';
import { loginsIn } from './logins.ts';
import { databaseSink, produce, type Outcome } from './produce.ts';
import { formatCount, withProgress, type Progress } from './progress.ts';
import { startSession, type SeedOptions } from './session.ts';
import { existingRows } from './values.ts';

/** Adds the project's mock data to an application's database, all of it or none, and says on stderr what it added. */
export async function seedDatabase(project: Project, app: App, options: SeedOptions = {}): Promise<void> {
  const { outcome, logins } = await withProgress((progress) =>
    (options.part ? seedPart : seedWhole)(project, app, options, progress).catch(refusal),
  );
  console.error(`Seeded ${summaryOf(outcome)}.`);
  rememberLogins(app, logins);
  printLogins(logins);
}

export function summaryOf({ counts }: Outcome): string {
  const total = [...counts.values()].reduce((sum, count) => sum + count, 0);
  const details = [...counts].map(([entity, count]) => `${entity} ${formatCount(count)}`).join(', ');
  return `${formatCount(total)} row${total === 1 ? '' : 's'}${details && `: ${details}`}`;
}

/** Runs `use` on a database of its own that is thrown away, for the application's rules to work in. */
export async function inScratch<T>(project: Project, use: (work: UnitOfWork) => Promise<T>): Promise<T> {
  const app = await project.open({ db: 'sqlite::memory:' });
  try {
    return await app.transaction(
      async ({ work }) => {
        const result = await use(work);
        await work.rollback();
        return result;
      },
      { validate: false },
    );
  } finally {
    await app.close();
  }
}

export function refusal(error: unknown): never {
  if (error instanceof Error && error.name === 'ValidationFailure')
    throw new UsageError(`The database refused the rows, and is as it was: ${error.message}`);
  throw error;
}

interface Seeded {
  readonly outcome: Outcome;
  readonly logins: Login[];
}

function allowed(app: App, logins: Login[]): Login[] {
  if (!app.settings.production || logins.length === 0) return logins;
  throw new UsageError(
    'NODE_ENV is production, and the mock data has logins whose passwords are no secret. Nothing was seeded. Unset NODE_ENV if this database is for a demo.',
  );
}

function seedWhole(project: Project, app: App, options: SeedOptions, progress: Progress): Promise<Seeded> {
  return app.transaction(
    async ({ work }) => {
      const existing = existingRows(project.models.application, work, project.runtime);
      const session = await startSession(project, options, progress, { round: await nextRound(work, options), existing });
      const outcome = await produce(session, work);
      return { outcome, logins: allowed(app, await loginsIn(session, outcome)) };
    },
    { validate: false },
  );
}

/** A part's rows refer to those of other parts, so keys go unchecked. It must not depend on what the database holds. */
function seedPart(project: Project, app: App, options: SeedOptions, progress: Progress): Promise<Seeded> {
  return inScratch(project, async (scratch) => {
    const database = await project.runtime.Database.open(app.settings.databaseUrl, app.schema, { foreignKeys: false });
    const work = database.begin(scratch.context, { write: true });
    try {
      const session = await startSession(project, options, progress, { round: await nextRound(work, options) });
      work.clock = () => session.now;
      const outcome = await produce(session, scratch, databaseSink(session, work));
      const logins = allowed(app, await loginsIn(session, outcome));
      await work.commit({ validate: false });
      return { outcome, logins };
    } finally {
      await work.close();
      await database.close();
    }
  });
}

/** How often the database has been seeded in this way before. */
async function nextRound(work: UnitOfWork, { seed = 1, part }: SeedOptions): Promise<number> {
  const name = `seeded ${seed}${part ? ` ${part.index}/${part.of}` : ''}`;
  const sql = await work.sql({ write: true });
  const round = Number((await sql.selectFrom('_setting').select('value').where('name', '=', name).executeTakeFirst())?.value ?? 0);
  if (round === 0) await sql.insertInto('_setting').values({ name, value: '1' }).execute();
  else
    await sql
      .updateTable('_setting')
      .set({ value: String(round + 1) })
      .where('name', '=', name)
      .execute();
  return round;
}
