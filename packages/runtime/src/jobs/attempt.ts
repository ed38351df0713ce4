import type { App } from '../app.ts';
import { Context } from '../context.ts';
import { isRetryable, StaleEntity } from '../persistence/index.ts';
import type { Job, JobHandler } from './job.ts';
import { removeIfHeld, runningIn, updateIfUnclaimed, type JobRow } from './table.ts';

/** How long after an instance's last sign of life its jobs go to others. */
export const leaseMilliseconds = 60_000;

const never = Number.MAX_SAFE_INTEGER;
const conflictRetries = 3;
const defaultBackOff = (attempt: number): number => Math.min(2000 * 4 ** (attempt - 1), 3_600_000);

/** Runs a job that this instance has claimed, and records a failure in its row. */
export async function attempt(app: App, handler: JobHandler, claimed: JobRow): Promise<void> {
  const job: Job = { id: claimed.id, kind: claimed.kind, key: claimed.key, due: claimed.due, attempt: claimed.attempts };
  const { maxAttempts = 5 } = handler;
  const payload: unknown = JSON.parse(claimed.payload);
  const endLease = keepLease(app, claimed);
  try {
    // A job that takes its process down with it would otherwise be tried for ever.
    if (job.attempt > maxAttempts) throw new Error(claimed.error ?? 'The application stopped while this job was running.');
    await finishWith(app, job, (cx) => handler.run(cx, payload, job));
  } catch (error) {
    const isLast = job.attempt >= maxAttempts;
    app.log(isLast ? 'error' : 'warning', `Attempt ${job.attempt} of the job ${job.key ?? job.kind} failed`, { error });
    if (isLast && handler.giveUp) {
      try {
        return await finishWith(app, job, async (cx) => handler.giveUp?.(cx, payload, error, job));
      } catch (failure) {
        app.log('error', `Could not give up on the job ${job.key ?? job.kind}`, { error: failure });
      }
    }
    const wait = handler.backOff?.(job.attempt) ?? defaultBackOff(job.attempt);
    const due = isLast && !handler.giveUp ? never : Math.round(app.clock.now() + wait);
    const message = (error instanceof Error ? error.message : String(error)).replaceAll('\0', '');
    await updateIfUnclaimed(app, await endLease(), { due, locked_until: 0, error: message });
  } finally {
    await endLease();
  }
}

/** The row goes last, so that a slow job holds no lock before it has something to write. */
async function finishWith(app: App, job: Job, work: (cx: Context) => Promise<unknown>): Promise<void> {
  for (let retries = 0; ; retries++) {
    const cx = new Context(app, { write: true });
    let committed = false;
    runningIn.set(cx, job);
    cx.work.afterCommit(() => (committed = true));
    try {
      await work(cx);
      if (cx.discard) await cx.rollback();
      cx.discard = false;
      if (await removeIfHeld(cx, job)) await cx.commit();
      return;
    } catch (error) {
      if (committed || retries === conflictRetries || !(isRetryable(error) || error instanceof StaleEntity)) throw error;
    } finally {
      await cx.work.close();
    }
  }
}

/** Renews the claim until the returned function is called, which gives the row as it then is. */
function keepLease(app: App, claimed: JobRow): () => Promise<JobRow> {
  let latest = Promise.resolve(claimed);
  const renew = async (row: JobRow): Promise<JobRow> =>
    (await updateIfUnclaimed(app, row, { locked_until: app.clock.now() + leaseMilliseconds }).catch(() => undefined)) ?? row;
  const timer = setInterval(() => (latest = latest.then(renew)), leaseMilliseconds / 3).unref();
  return () => {
    clearInterval(timer);
    return latest;
  };
}
