import type { Context } from '../context.ts';
import type { Entity } from '../persistence/index.ts';
import { advance, begin, inTurn } from './advance.ts';
import type { Graph } from './graph.ts';
import { eventKey } from './store.ts';

/** Wakes what waits for the message on this workload. If nothing does, it starts the processes that begin with it. */
export function sendMessage(cx: Context, name: string | null, workload: Entity | null = null): Promise<void> {
  return inTurn(cx, async () => {
    const event = { kind: 'message', name: name ?? '' };
    const woken = await deliver(cx, event, workload?.id ?? '');
    if (woken === 0 && (await startAll(cx, event, workload)) === 0)
      cx.app.log('warning', `No process waits for the message '${name}', so it is dropped.`);
  });
}

/** Wakes everything that waits for the signal, and starts the processes that begin with it. `workload` is for those. */
export function sendSignal(cx: Context, name: string | null, workload: Entity | null = null): Promise<void> {
  return inTurn(cx, async () => {
    const event = { kind: 'signal', name: name ?? '' };
    await deliver(cx, event);
    await startAll(cx, event, workload);
  });
}

interface Event {
  readonly kind: string;
  readonly name: string;
}

async function deliver(cx: Context, { kind, name }: Event, workload?: string): Promise<number> {
  const query = (await cx.work.sql({ write: true }))
    .selectFrom('_process_listener')
    .select(['id', 'instance'])
    .where('event', '=', eventKey(kind, name));
  // In one order, so that two senders do not lock each other out.
  const listeners = await (workload === undefined ? query : query.where('workload', '=', workload))
    .orderBy('instance')
    .orderBy('id')
    .execute();
  let woken = 0;
  for (const { id, instance } of listeners) {
    const fired = await advance(cx, instance, (run) => {
      const token = run.instance.tokens.get(id);
      if (token) run.fire(token);
      return token !== undefined;
    });
    if (fired) woken++;
  }
  return woken;
}

async function startAll(cx: Context, { kind, name }: Event, workload: Entity | null): Promise<number> {
  const { processes, schema } = cx.app;
  let started = 0;
  for (const { graph } of processes.definitions) {
    const trigger = processes.startTrigger(graph.name);
    if (trigger?.kind !== kind || !('name' in trigger) || trigger.name !== name) continue;
    if (workload && graph.workload && !workload.$type.isA(schema.type(graph.workload))) continue;
    await begin(cx, graph.name, (graph.workload && workload) || (await newWorkload(cx, graph)));
    started++;
  }
  return started;
}

export async function newWorkload(cx: Context, { workload }: Graph): Promise<Entity | null> {
  return workload === undefined ? null : cx.work.create(cx.app.schema.type(workload).class);
}
