import { sql } from 'kysely';
import type { Context } from '../context.ts';
import { q, type Term } from '../persistence/index.ts';
import { allowedRows, allows, mightAllow, workers } from './access.ts';
import { workloadOf } from './store.ts';
import type { Task } from './tasks.ts';
import { loadWorkload, preload } from './workloads.ts';

const batchSize = 200;

export interface TaskRange {
  /** The empty text for tasks that nobody has claimed. */
  readonly assignee: string;
  /** The id of the last task on the page before. */
  readonly after: string;
  readonly limit: number;
}

/** The oldest tasks that the principal may work on. Nothing is counted or skipped over, so the time does not grow with the table. */
export async function visibleTasks(cx: Context, range: TaskRange): Promise<Task[]> {
  const db = await cx.work.sql();
  const tasks: Task[] = [];
  for (let kind = ''; ; ) {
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
  for (let from = after; ; ) {
    const batch = await inOrder.where('id', '>', from).limit(batchSize).execute();
    await preload(cx, batch.map(workloadOf));
    for (const task of batch) if (found.length < limit && (await allows(cx, guard, await loadWorkload(cx, workloadOf(task))))) found.push(task);
    if (found.length === limit || batch.length < batchSize) return found;
    from = batch.at(-1)?.id ?? from;
    // The rule lets few through, so it is quicker to start from the workloads that it allows.
    if (condition && entity) {
      const rest = (await tasksOnRows(cx, entity, condition)).filter((task) => task.kind === kind && task.assignee === assignee && task.id > from);
      return [...found, ...rest.slice(0, limit - found.length)];
    }
  }
}

async function tasksOnRows(cx: Context, entity: string, where: Term): Promise<Task[]> {
  const ids = await cx.work.select<string>({ from: { w: cx.app.schema.type(entity).class }, select: [q.path('w.id')], where });
  const { dialect } = cx.work.transaction.driver;
  const among = sql<boolean>`${dialect.among(sql.id('workload'), sql`${dialect.list(ids)}`)}`;
  const tasks = await (await cx.work.sql()).selectFrom('_process_task').selectAll().where(among).execute();
  return tasks.sort((a, b) => (a.id < b.id ? -1 : 1));
}
