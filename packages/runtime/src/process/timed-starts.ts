import type { Context } from '../context.ts';
import { cancel, enqueue, type JobHandler } from '../jobs/index.ts';
import { begin, inTurn } from './advance.ts';
import { newWorkload } from './events.ts';
import type { Timer } from './graph.ts';
import { failedSteps } from './run.ts';
import { insertOnce } from './store.ts';
import { firstFiring, nextFiring, type Schedule } from './timers.ts';

export const startJob = 'process start';

interface StartPayload {
  readonly process: string;
  readonly timer: Timer;
  readonly schedule: Schedule;
}

const keyOf = (process: string): string => `process timer ${process}`;

function plan(cx: Context, payload: StartPayload): Promise<void> {
  return enqueue(cx, { kind: startJob, key: keyOf(payload.process), payload, due: payload.schedule.due });
}

/** Sets the timers of start events going. A timer is remembered, so that only a change to it, not a restart, begins it anew. */
export async function planTimedStarts(cx: Context): Promise<void> {
  const db = await cx.work.sql();
  const rows = await db.selectFrom('_setting').selectAll().where('name', 'like', keyOf('%')).execute();
  const wanted = cx.app.processes.definitions.flatMap(({ graph: { name: process } }) => {
    const trigger = cx.app.processes.startTrigger(process);
    return trigger?.kind === 'timer'
      ? [{ process, timer: trigger.timer, row: { name: keyOf(process), value: JSON.stringify(trigger.timer) } }]
      : [];
  });
  const same = (a: (typeof rows)[number], b: (typeof rows)[number]): boolean => a.name === b.name && a.value === b.value;
  for (const old of rows.filter((each) => !wanted.some(({ row }) => same(row, each)))) {
    await db.deleteFrom('_setting').where('name', '=', old.name).execute();
    await cancel(cx, old.name);
  }
  for (const { process, timer, row } of wanted.filter((each) => !rows.some((old) => same(old, each.row)))) {
    await insertOnce(cx, '_setting', row);
    await plan(cx, { process, timer, schedule: firstFiring(timer, cx.app.clock.now()) });
  }
}

async function planNext(cx: Context, payload: StartPayload): Promise<void> {
  const schedule = nextFiring(payload.timer, payload.schedule, cx.app.clock.now());
  if (schedule) await plan(cx, { ...payload, schedule });
}

export const startHandler: JobHandler<StartPayload> = {
  async run(cx, payload) {
    // The steps get jobs of their own, so that one that fails becomes an incident of the instance.
    failedSteps.set(cx, new Set(['*']));
    const workload = await newWorkload(cx, cx.app.processes.current(payload.process).main);
    await inTurn(cx, () => begin(cx, payload.process, workload));
    await planNext(cx, payload);
  },
  giveUp: planNext,
};
