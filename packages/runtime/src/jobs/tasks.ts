import type { App } from '../app.ts';
import type { Context } from '../context.ts';
import type { Awaitable } from '../definition.ts';
import { SetupError } from '../setup-error.ts';
import { enqueue } from './table.ts';

/** `invoke … every …`, or without `every`, `invoke … on application start`. */
export interface Task {
  readonly name: string;
  /** Milliseconds. */
  every?(cx: Context): Awaitable<number | null>;
  run(cx: Context): Promise<unknown>;
}

/** Each recurring task is one job, shared by all instances, which puts itself back for the next period. */
export async function scheduleTasks(app: App, tasks: readonly Task[] = []): Promise<void> {
  for (const task of tasks.filter(({ every }) => every)) await app.transaction((cx) => schedule(cx, task));
}

export async function runStartTasks(app: App): Promise<void> {
  for (const { name, run } of app.definition.tasks?.filter(({ every }) => !every) ?? []) {
    await app.transaction(run).catch((error: unknown) => app.log('error', `The task ${name} failed`, { error }));
  }
}

async function schedule(cx: Context, task: Task): Promise<void> {
  const { jobs, clock } = cx.app;
  const period = (await task.every?.(cx)) ?? 0;
  if (!(period >= 1)) throw new SetupError(`The interval of 'invoke ${task.name}' is ${period} milliseconds. Make it longer than zero.`);
  const kind = `task ${task.name}`;

  /** Periods that passed while nothing was running are skipped, and the rhythm is kept. */
  const again = (inner: Context, last: number): Promise<void> =>
    enqueue(inner, { kind, key: kind, due: last + period * (1 + Math.max(0, Math.floor((clock.now() - last) / period))) });
  jobs.handle(kind, {
    maxAttempts: 1,
    async run(inner, _, job) {
      await task.run(inner);
      // The task's `rollback()` must not take the next period with it.
      if (inner.discard) await inner.rollback();
      inner.discard = false;
      await again(inner, job.due);
    },
    giveUp: (inner, _payload, _error, job) => again(inner, job.due),
  });

  // A restart keeps the wait that is under way, unless the interval has become shorter than that.
  const waiting = await (await cx.work.sql()).selectFrom('_job').select('due').where('key', '=', kind).executeTakeFirst();
  const due = clock.now() + period;
  await enqueue(cx, { kind, key: kind, due, keepExisting: (waiting?.due ?? 0) <= due });
}
