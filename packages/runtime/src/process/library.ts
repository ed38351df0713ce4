import type { Context } from '../context.ts';
import { newId, type Entity } from '../persistence/index.ts';
import { must } from '../values/index.ts';
import { begin, currentActor, inTurn } from './advance.ts';
import * as events from './events.ts';
import { ProcessError } from './failures.ts';
import { complete, type Task } from './tasks.ts';
import { later, parseDuration } from './timers.ts';

// What models call. Like all model code, these functions are not subject to access rules.

/** The contexts of `test` blocks, in which each of these functions also runs the jobs that it causes. */
const tests = new WeakSet<Context>();
const settling = new WeakSet<Context>();

export function markAsTest(cx: Context): void {
  tests.add(cx);
}

async function settled(cx: Context, action: () => Promise<void>): Promise<void> {
  if (!tests.has(cx) || settling.has(cx)) return action();
  settling.add(cx);
  try {
    await action();
    await cx.work.commit({ validate: false });
    await cx.app.jobs.runDue();
    await cx.work.refresh();
  } finally {
    settling.delete(cx);
  }
}

/** Gives the new instance's id. */
export async function start(cx: Context, process: string | null, workload: Entity | null = null): Promise<string> {
  const { name, workload: wanted } = cx.app.processes.current(must(process)).main;
  if (wanted !== undefined) must(workload);
  const options = { id: newId(), by: cx.request && (await currentActor(cx)) };
  await settled(cx, () => inTurn(cx, () => begin(cx, name, workload, options)));
  return options.id;
}

export function sendMessage(cx: Context, name: string | null, workload: Entity | null = null): Promise<void> {
  return settled(cx, () => events.sendMessage(cx, name, workload));
}

export function sendSignal(cx: Context, name: string | null, workload: Entity | null = null): Promise<void> {
  return settled(cx, () => events.sendSignal(cx, name, workload));
}

export async function raiseError(_: Context, code: string | null): Promise<void> {
  throw new ProcessError(must(code));
}

const nameOf = ({ kind }: Task): string => kind.slice(kind.indexOf('/') + 1);

async function tasksOn(cx: Context, workload: Entity | null): Promise<Task[]> {
  return (await cx.work.sql())
    .selectFrom('_process_task')
    .selectAll()
    .where('workload', '=', workload?.id ?? '')
    .orderBy('id')
    .execute();
}

/** The names of the user tasks that are open on a workload, oldest first. */
export async function openTasks(cx: Context, workload: Entity | null = null): Promise<string[]> {
  return (await tasksOn(cx, workload)).map(nameOf);
}

export async function completeTask(cx: Context, name: string | null, workload: Entity | null = null): Promise<void> {
  const open = await tasksOn(cx, workload);
  const task = open.find((each) => nameOf(each) === name);
  if (!task) throw new Error(`The task '${name}' is not open. The open ones are: ${open.map(nameOf).join(', ') || 'none'}.`);
  await settled(cx, () => complete(cx, task));
}

/** That of the newest instance of a process on a workload, or the empty text. */
export async function processState(cx: Context, process: string | null, workload: Entity | null = null): Promise<string> {
  const { name } = cx.app.processes.current(must(process)).main;
  const instances = (await cx.work.sql())
    .selectFrom('_process_instance')
    .select('status')
    .where('workload', '=', workload?.id ?? '');
  return (await instances.where('process', '=', name).orderBy('id', 'desc').limit(1).executeTakeFirst())?.status ?? '';
}

/** Moves the clock ahead, stopping wherever a job falls due. */
export async function advanceClock(cx: Context, duration: string | null): Promise<void> {
  if (!tests.has(cx)) throw new Error('advanceClock works only in a test block.');
  const span = parseDuration(must(duration));
  if (!span) throw new Error(`'${duration}' is not a duration. Write it as ISO 8601 does, such as PT30M or P2D.`);
  const { clock } = cx.app;
  let left = later(clock.now(), span) - clock.now();
  do {
    const next = await (
      await cx.work.sql()
    )
      .selectFrom('_job')
      .select('due')
      .where('due', '>', clock.now())
      .orderBy('due')
      .limit(1)
      .executeTakeFirst();
    const leap = Math.max(0, Math.min(left, (next?.due ?? Infinity) - clock.now()));
    left -= leap;
    await settled(cx, async () => {
      await cx.work.commit({ validate: false });
      clock.advance(leap);
    });
  } while (left > 0);
}
