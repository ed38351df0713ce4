import type { Kysely } from 'kysely';
import type { App } from '../app.ts';
import { Context } from '../context.ts';
import { newId, type SystemTables } from '../persistence/index.ts';
import type { Job, NewJob } from './job.ts';

export type JobRow = SystemTables['_job'];

/** The job that a context is running. */
export const runningIn = new WeakMap<Context, Job>();

/** Adds a job in the caller's transaction: it exists only if that commits. */
export async function enqueue(cx: Context, job: NewJob): Promise<void> {
  const { kind, key = null, payload = null, due = cx.app.clock.now() } = job;
  if (key !== null) await releaseOwnKey(cx, key);
  const row = {
    id: newId(),
    kind,
    key,
    payload: JSON.stringify(payload),
    due: Math.round(Number(due)),
    attempts: 0,
    locked_until: 0,
    error: null,
  };
  const insert = (await cx.work.sql()).insertInto('_job').values(row);
  const change = job.keepExisting ? { key } : row;
  if (key === null) await insert.execute();
  else if (cx.app.database.dialect === 'mysql') await insert.onDuplicateKeyUpdate(change).execute();
  else await insert.onConflict((conflict) => conflict.column('key').doUpdateSet(change)).execute();
  cx.work.afterCommit(() => cx.app.jobs.wake());
}

/** Removes the job with this key in the caller's transaction. If it is running elsewhere, its changes will not commit. */
export async function cancel(cx: Context, key: string): Promise<void> {
  await releaseOwnKey(cx, key);
  await (await cx.work.sql()).deleteFrom('_job').where('key', '=', key).execute();
}

/** A job may cancel or reuse its own key. Its row must stay until it ends, to show that it still holds the claim. */
async function releaseOwnKey(cx: Context, key: string): Promise<void> {
  const own = runningIn.get(cx);
  if (own?.key === key) await (await cx.work.sql()).updateTable('_job').set({ key: null }).where('id', '=', own.id).execute();
}

/** The queue's own bookkeeping, which runs none of the application's transaction hooks. */
export async function withTable<T>(app: App, action: (db: Kysely<SystemTables>) => Promise<T>): Promise<T> {
  const { work } = new Context(app);
  try {
    const result = await action(await work.sql());
    await work.commit();
    return result;
  } finally {
    await work.close();
  }
}

/** The first jobs that nobody holds, due or not. */
export function firstInLine(app: App, kinds: readonly string[], limit: number): Promise<JobRow[]> {
  return withTable(app, (db) => {
    const free = db.selectFrom('_job').selectAll().where('kind', 'in', kinds).where('locked_until', '<=', app.clock.now());
    return free.orderBy('due').orderBy('id').limit(limit).execute();
  });
}

/** Changes the row if nobody has claimed it since it was read. Every claim raises `attempts`, so that tells claims apart. */
export async function updateIfUnclaimed(app: App, row: JobRow, change: Partial<JobRow>): Promise<JobRow | undefined> {
  const { numUpdatedRows } = await withTable(app, (db) => {
    const same = db.updateTable('_job').set(change).where('id', '=', row.id).where('attempts', '=', row.attempts);
    return same.where('locked_until', '=', row.locked_until).executeTakeFirstOrThrow();
  });
  return numUpdatedRows > 0 ? { ...row, ...change } : undefined;
}

/** False if the job was cancelled, replaced or claimed by another in the meantime. */
export async function removeIfHeld(cx: Context, job: Job): Promise<boolean> {
  const held = (await cx.work.sql()).deleteFrom('_job').where('id', '=', job.id).where('attempts', '=', job.attempt);
  return (await held.executeTakeFirstOrThrow()).numDeletedRows > 0;
}
