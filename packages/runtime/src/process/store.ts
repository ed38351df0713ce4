import { createHash } from 'node:crypto';
import type { Context } from '../context.ts';
import { cancel, enqueue } from '../jobs/index.ts';
import { must } from '../values/index.ts';
import { needsJob, type Entry, type Instance, type InstanceState, type Token, type WorkloadId } from './instance.ts';
import type { Marking } from './marking.ts';
import { labelOf, laneOf } from './release.ts';
import type { ProcessTables } from './tables.ts';

export const stepJob = 'process step';

export interface StepPayload {
  readonly instance: string;
  readonly token: string;
}

/** Past this many entries the history moves out of the instance's row, which every step rewrites. */
const recentEntries = 100;

const changingColumns = ['revision', 'status', 'outcome', 'tokens', 'history'];
const instanceColumns = ['id', 'process', 'release_id', 'workload_type', 'workload', 'started', ...changingColumns];
const taskColumns = ['id', 'instance', 'kind', 'label', 'lane', 'workload_type', 'workload', 'assignee', 'created'];

/** A name from a diagram can be too long for an index. */
export const eventKey = (kind: string, name: string): string => createHash('sha256').update(`${kind} ${name}`).digest('hex').slice(0, 32);

export const workloadOf = (row: { workload_type: string; workload: string }): WorkloadId | null =>
  row.workload === '' ? null : { type: row.workload_type, id: row.workload };

export async function instanceOf(cx: Context, row: ProcessTables['_process_instance']): Promise<Instance> {
  const stored = JSON.parse(row.tokens) as Token[];
  return {
    id: row.id,
    release: await cx.app.processes.release(cx, row.release_id),
    workload: workloadOf(row),
    started: row.started,
    revision: row.revision,
    state: row.outcome as InstanceState,
    tokens: new Map(stored.map((token) => [token.id, token])),
    history: JSON.parse(row.history) as Entry[],
    stored,
  };
}

export async function readInstance(cx: Context, id: string): Promise<Instance | undefined> {
  const row = await (await cx.work.sql()).selectFrom('_process_instance').selectAll().where('id', '=', id).executeTakeFirst();
  return row && instanceOf(cx, row);
}

/** Reads an instance and keeps others from changing it until this transaction ends. Its tasks, listeners and jobs change only under this lock. */
export async function lockInstance(cx: Context, id: string): Promise<Instance | undefined> {
  const query = (await cx.work.sql({ write: true })).selectFrom('_process_instance').selectAll().where('id', '=', id);
  const row = await (cx.app.database.dialect === 'sqlite' ? query : query.forUpdate()).executeTakeFirst();
  return row && instanceOf(cx, row);
}

export async function fullHistory(cx: Context, { id, history }: Instance): Promise<Entry[]> {
  const rows = await (
    await cx.work.sql()
  )
    .selectFrom('_process_history')
    .select('entries')
    .where('instance', '=', id)
    .orderBy('revision')
    .execute();
  return [...rows.flatMap(({ entries }) => JSON.parse(entries) as Entry[]), ...history];
}

/** Writes the instance, and makes the tasks, listeners and jobs match its tokens. */
export async function storeInstance(cx: Context, marking: Marking): Promise<void> {
  const { instance } = marking;
  const { id, release, workload, stored } = instance;
  // Statements that are compiled once: on SQLite, building a query takes longer than running it.
  const { transaction } = cx.work;
  const tokens = [...instance.tokens.values()];
  const revision = ++instance.revision;
  if (instance.history.length > recentEntries) {
    await transaction.insert(
      '_process_history',
      ['instance', 'revision', 'entries'],
      [id, revision, JSON.stringify(instance.history.splice(0))],
    );
  }
  const status = tokens.some(({ incident }) => incident !== undefined) ? 'incident' : instance.state;
  const changing = [revision, status, instance.state, JSON.stringify(tokens), JSON.stringify(instance.history)];
  if (revision > 1) await transaction.run(transaction.statements.update('_process_instance', changingColumns, ['id']), [...changing, id]);
  else {
    const fixed = [id, release.main.name, release.id, workload?.type ?? '', workload?.id ?? '', instance.started];
    await transaction.insert('_process_instance', instanceColumns, [...fixed, ...changing]);
  }

  const known = new Set(stored);
  for (const token of stored) if (!instance.tokens.has(token.id)) await withdraw(cx, token);
  for (const token of tokens) if (!known.has(token)) await publish(cx, marking, token);
  instance.stored = tokens;
}

export function scheduleToken(cx: Context, instance: Instance, token: Token): Promise<void> {
  const payload: StepPayload = { instance: instance.id, token: token.id };
  return enqueue(cx, { kind: stepJob, key: `process ${token.id}`, payload, due: token.schedule?.due });
}

async function publish(cx: Context, marking: Marking, token: Token): Promise<void> {
  const { instance } = marking;
  if (needsJob(token)) return token.incident === undefined ? scheduleToken(cx, instance, token) : undefined;
  const node = marking.nodeOf(token);
  const { step } = node;
  const workload = marking.workloadIn(token.scope);
  if (token.wait === 'task') {
    const kind = `${node.graph.name}/${must(step.name)}`;
    const row = [token.id, instance.id, kind, labelOf(step), laneOf(node), workload?.type ?? '', workload?.id ?? '', '', marking.now];
    await cx.work.transaction.insert('_process_task', taskColumns, row);
  } else if ('trigger' in step && step.trigger && 'name' in step.trigger) {
    const row = [token.id, instance.id, eventKey(step.trigger.kind, step.trigger.name), workload?.id ?? ''];
    await cx.work.transaction.insert('_process_listener', ['id', 'instance', 'event', 'workload'], row);
  }
}

async function withdraw(cx: Context, token: Token): Promise<void> {
  if (needsJob(token)) return cancel(cx, `process ${token.id}`);
  if (token.wait === 'join' || token.wait === 'scope') return;
  await (
    await cx.work.sql()
  )
    .deleteFrom(token.wait === 'task' ? '_process_task' : '_process_listener')
    .where('id', '=', token.id)
    .execute();
}

/** Leaves an existing row as it is. */
export async function insertOnce<Name extends '_process_release' | '_setting'>(
  cx: Context,
  table: Name,
  row: Record<string, string>,
): Promise<void> {
  const insert = (await cx.work.sql()).insertInto<'_process_release' | '_setting'>(table).values(row);
  await (cx.app.database.dialect === 'mysql' ? insert.ignore() : insert.onConflict((conflict) => conflict.doNothing())).execute();
}
