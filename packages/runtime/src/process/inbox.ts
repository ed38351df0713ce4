import { sql } from 'kysely';
import type { Context } from '../context.ts';
import { q, type Term } from '../persistence/index.ts';
import { allowedRows, allows, mightAllow, workers } from './access.ts';
import type { Guard } from './definition.ts';
import { workloadOf } from './store.ts';
import type { Task } from './tasks.ts';
import { loadWorkload, preload } from './workloads.ts';

const batchSize = 200;
const longestScan = 2000;

export interface TaskRange {
  /** The empty text for tasks that nobody has claimed. */
  readonly assignee: string;
  /** The id of the last task on the page before. */
  readonly after: string;
  readonly limit: number;
}

/** The oldest tasks that the principal may work on. Nothing is counted, and a page starts at an id, so few rows are read. */
export async function visibleTasks(cx: Context, range: TaskRange): Promise<Task[]> {
  const db = await cx.work.sql();
  const tasks: Task[] = [];
  for (let kind = ''; ;) {
    const next = await db.selectFrom('_process_task').select('kind').where('kind', '>', kind).orderBy('kind').limit(1).executeTakeFirst();
    if (!next) return tasks.sort((a, b) => (a.id < b.id ? -1 : 1)).slice(0, range.limit);
    ({ kind } = next);
    tasks.push(...(await tasksOfKind(cx, kind, range)));
  }
}

async function tasksOfKind(cx: Context, kind: string, { assignee, after, limit }: TaskRange): Promise<Task[]> {
  const [process = ''] = kind.split('/');
  const guard = workers(cx, kind);
  if (!(await mightAllow(cx, process, guard))) return [];
  const table = (await cx.work.sql()).selectFrom('_process_task').selectAll();
  const inOrder = table.where('kind', '=', kind).where('assignee', '=', assignee).orderBy('id');
  const entity = cx.app.processes.definition(process)?.graph.workload;
  const condition = entity === undefined || (await allowedRows(cx, guard, 'w'));
  if (condition === true) return inOrder.where('id', '>', after).limit(limit).execute();

  const found: Task[] = [];
  for (let from = after, scanned = batchSize; ; scanned += batchSize) {
    const batch = await inOrder.where('id', '>', from).limit(batchSize).execute();
    found.push(...(condition && entity ? await passingRows(cx, entity, condition, batch) : await passingRule(cx, guard, batch)));
    if (found.length >= limit || batch.length < batchSize) return found.slice(0, limit);
    from = batch.at(-1)?.id ?? from;
    // Where the rule lets few through, it is quicker to start from the workloads that it allows.
    if (condition && entity && (scanned * limit) / found.length > longestScan) {
      const rest = (await tasksOnRows(cx, entity, condition)).filter(
        (task) => task.kind === kind && task.assignee === assignee && task.id > from,
      );
      return [...found, ...rest].slice(0, limit);
    }
  }
}

async function passingRule(cx: Context, guard: Guard, tasks: readonly Task[]): Promise<Task[]> {
  await preload(cx, tasks.map(workloadOf));
  const passing: Task[] = [];
  for (const task of tasks) if (await allows(cx, guard, await loadWorkload(cx, workloadOf(task)))) passing.push(task);
  return passing;
}

function idsWhere(cx: Context, entity: string, where: Term): Promise<string[]> {
  return cx.work.select<string>({ from: { w: cx.app.schema.type(entity).class }, select: [q.path('w.id')], where });
}

async function passingRows(cx: Context, entity: string, condition: Term, tasks: readonly Task[]): Promise<Task[]> {
  if (tasks.length === 0) return [];
  const among = q.binary(q.path('w.id'), 'in', q.value(tasks.map(({ workload }) => workload)));
  const passing = new Set(await idsWhere(cx, entity, q.and(among, condition)));
  return tasks.filter(({ workload }) => passing.has(workload));
}

async function tasksOnRows(cx: Context, entity: string, where: Term): Promise<Task[]> {
  const ids = await idsWhere(cx, entity, where);
  const { dialect } = cx.work.transaction.driver;
  const among = sql<boolean>`${dialect.among(sql.id('workload'), sql`${dialect.list(ids)}`)}`;
  const tasks = await (await cx.work.sql()).selectFrom('_process_task').selectAll().where(among).execute();
  return tasks.sort((a, b) => (a.id < b.id ? -1 : 1));
}
