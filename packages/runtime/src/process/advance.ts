import { currentPrincipal } from '../access/authentication.ts';
import type { Context } from '../context.ts';
import { newId, type Entity } from '../persistence/index.ts';
import type { Actor, Instance } from './instance.ts';
import { labelOf } from './release.ts';
import { Run } from './run.ts';
import { lockInstance, storeInstance } from './store.ts';
import { idOf } from './workloads.ts';

/** While a context moves one instance, what its steps ask of any instance waits here. */
const pending = new WeakMap<Context, (() => Promise<unknown>)[]>();

/** Runs `work` now or, from inside a step, as soon as that step's instance has come to rest. So no instance is changed in two places at once. */
export async function inTurn(cx: Context, work: () => Promise<unknown>): Promise<void> {
  const waiting = pending.get(cx);
  if (waiting) return void waiting.push(work);
  const queue = [work];
  pending.set(cx, queue);
  try {
    for (const each of queue) {
      if (queue.length > 100_000) throw new Error('Processes keep starting or waking each other without end.');
      await each();
    }
  } finally {
    pending.delete(cx);
  }
}

export async function currentActor(cx: Context): Promise<Actor | undefined> {
  const principal = await currentPrincipal(cx);
  return principal ? { id: principal.id, name: await principal.$name() } : undefined;
}

/** Starts an instance of the current version. Call it in turn. */
export async function begin(
  cx: Context,
  process: string,
  workload: Entity | null,
  options: { readonly id?: string; readonly by?: Actor } = {},
): Promise<void> {
  const release = cx.app.processes.current(process);
  if (workload) cx.work.save(workload);
  const id = options.id ?? newId();
  const started = cx.app.clock.now();
  const instance: Instance = {
    id,
    release,
    workload: idOf(workload),
    started,
    revision: 0,
    state: 'running',
    tokens: new Map(),
    history: [],
    stored: [],
  };
  const run = new Run(cx, instance, workload);
  run.moves.push({ phase: 'enter', node: release.start(process), scope: undefined, by: options.by });
  await finish(run, 0);
}

/** Locks an instance, lets `change` move its tokens, and runs on from there. `change` gives false if it found nothing to do. Call it in turn. */
export async function advance(cx: Context, id: string, change: (run: Run) => boolean | Promise<boolean>): Promise<boolean> {
  const instance = await lockInstance(cx, id);
  if (!instance) return false;
  const run = new Run(cx, instance);
  const known = instance.history.length;
  if (!(await change(run))) return false;
  await finish(run, known);
  return true;
}

async function finish(run: Run, knownEntries: number): Promise<void> {
  const { cx, instance } = run;
  await run.drain();
  if (instance.release.graphs.some(({ logging }) => logging)) {
    const entries = instance.history.slice(knownEntries);
    cx.work.afterCommit(() => {
      for (const entry of entries) {
        const { graph, step } = instance.release.node(entry);
        const fields = { instance: instance.id, step: step.id, event: entry.event };
        if (graph.logging) cx.app.log('info', `Process ${graph.name} ${instance.id}: ${labelOf(step)}: ${entry.event}`, fields);
      }
    });
  }
  await storeInstance(cx, run);
}
