import type { Context } from '../context.ts';
import { failure } from '../library/validation.ts';
import { advance, currentActor, inTurn } from './advance.ts';
import type { Actor, Token } from './instance.ts';
import type { Run } from './run.ts';
import { scheduleToken } from './store.ts';
import type { ProcessTables } from './tables.ts';

export type Task = ProcessTables['_process_task'];

const taskIsGone = 'This task is no longer open: someone else has completed it, or the process has moved on. Nothing was saved.';

/** Stands for a visitor who is not logged in. */
const nobody: Actor = { id: '', name: '' };

export async function findTask(cx: Context, id: string): Promise<Task | undefined> {
  return (await cx.work.sql()).selectFrom('_process_task').selectAll().where('id', '=', id).executeTakeFirst();
}

/** Acts on a task as it is once its instance is locked. Of two people who try at once, the second sees what the first did. */
async function onTask(
  cx: Context,
  { id, instance }: Task,
  act: (run: Run, token: Token, assignee: string, by: Actor) => Promise<void>,
): Promise<void> {
  const by = (await currentActor(cx)) ?? nobody;
  await inTurn(cx, () =>
    advance(cx, instance, async (run) => {
      const [token, task] = [run.instance.tokens.get(id), await findTask(cx, id)];
      if (!token || !task) throw failure(taskIsGone);
      await act(run, token, task.assignee, by);
      return true;
    }),
  );
}

function requireFree(assignee: string, by: Actor): void {
  if (assignee !== '' && assignee !== by.id) throw failure('Someone else has claimed this task. Nothing was saved.');
}

async function assign(cx: Context, task: Task, assignee: string): Promise<void> {
  await (await cx.work.sql()).updateTable('_process_task').set({ assignee }).where('id', '=', task.id).execute();
}

export function complete(cx: Context, task: Task): Promise<void> {
  return onTask(cx, task, async (run, token, assignee, by) => {
    requireFree(assignee, by);
    run.resume(token, by);
  });
}

export function claim(cx: Context, task: Task): Promise<void> {
  return onTask(cx, task, async (run, token, assignee, by) => {
    requireFree(assignee, by);
    await assign(cx, task, by.id);
    run.note('claimed', run.nodeOf(token), { by });
  });
}

/** With `anyones`, also a task that someone else has claimed. */
export function release(cx: Context, task: Task, anyones = false): Promise<void> {
  return onTask(cx, task, async (run, token, assignee, by) => {
    if (!anyones) requireFree(assignee, by);
    await assign(cx, task, '');
    run.note('released', run.nodeOf(token), { by });
  });
}

/** Gives each incident of an instance a new round of attempts. */
export async function retry(cx: Context, instance: string): Promise<void> {
  const by = await currentActor(cx);
  await inTurn(cx, () =>
    advance(cx, instance, async (run) => {
      for (const token of run.instance.tokens.values()) {
        if (token.incident === undefined) continue;
        token.incident = undefined;
        run.note('retried', run.nodeOf(token), { by });
        await scheduleToken(cx, run.instance, token);
      }
      return true;
    }),
  );
}

export async function cancelInstance(cx: Context, id: string): Promise<void> {
  const by = await currentActor(cx);
  await inTurn(cx, () =>
    advance(cx, id, (run) => {
      const { release: version, state, tokens } = run.instance;
      if (state === 'running') run.end('cancelled');
      tokens.clear();
      run.note('cancelled', version.start(version.main.name), { by });
      return true;
    }),
  );
}
