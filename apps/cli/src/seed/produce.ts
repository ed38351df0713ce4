import { batchesOf, fail, rangeOf, type Row, type Sink, type Table } from '@modelwright/mock-data';
import type { Entity, UnitOfWork } from '@modelwright/runtime';
import { oversightOf, setterOf } from './rules.ts';
import type { Session } from './session.ts';
import { bulkForm } from './values.ts';

const batchSize = 500;

export interface Outcome {
  /** By entity. */
  readonly counts: Map<string, number>;
  /** The first few rows of each table, with their plain secrets. */
  readonly samples: Map<Table, Row[]>;
}

/** Inserts rows without making entities of them. */
export function databaseSink({ runtime }: Session, work: UnitOfWork): Sink {
  return {
    table(table) {
      const { names, convert } = bulkForm(table, runtime);
      return (rows) => work.bulkInsert(work.schema.type(table.plan.entity).class, names, convert(rows));
    },
    finish: () => work.flush(),
  };
}

/**
 * Makes all rows under the application's rules. Without a `sink` they are stored through `work`. With one, `work` is on a
 * scratch database, which gets the rows only if the rules need to see them there.
 */
export async function produce(session: Session, work: UnitOfWork, sink?: Sink): Promise<Outcome> {
  const { tables, part, progress, secrets } = session;
  work.clock = () => session.now;
  const overseen = tables.map((table) => ({ table, ...oversightOf(session, table, work) }));
  const whole = !sink || overseen.some(({ asEntities, checkLast }) => asEntities || checkLast);
  const outcome: Outcome = { counts: new Map(), samples: new Map() };
  const total = tables.map((table) => rangeOf(table, part)).reduce((sum, { start, end }) => sum + end - start, 0);
  let done = 0;
  for (const { table, asEntities, judge } of overseen) {
    const { entity } = table.plan;
    const store = whole && !asEntities ? databaseSink(session, work).table(table) : undefined;
    const write = sink?.table(table);
    for await (const { rows, wanted } of batchesOf(table, { judge, part, whole, numbered: sink?.takesNumbers && !whole })) {
      const digested = store || (write && wanted) ? await secrets.inRows(table, rows) : rows;
      if (rows.length > 0) await store?.(digested);
      if (asEntities) await work.forget();
      if (wanted && rows.length > 0) {
        await write?.(digested);
        if (!outcome.samples.has(table)) outcome.samples.set(table, rows.slice(0, 5));
        outcome.counts.set(entity, (outcome.counts.get(entity) ?? 0) + rows.length);
        done += rows.length;
      }
      await progress.step(entity, done, total);
    }
  }
  for (const { table, asEntities } of overseen) if (asEntities && table.late.size > 0) await setLateReferences(session, table, work);
  await work.flush();
  for (const { table, checkLast } of overseen) if (checkLast) await checkStored(session, table, work);
  await sink?.finish();
  await progress.check();
  return outcome;
}

async function eachStored(
  session: Session,
  table: Table,
  work: UnitOfWork,
  visit: (entity: Entity, row: number) => Promise<void>,
): Promise<void> {
  for (let start = 0; start < table.count; start += batchSize) {
    const rows = new Map(
      Array.from({ length: Math.min(batchSize, table.count - start) }, (_, index) => [table.id(start + index), start + index]),
    );
    const ids = [...rows.keys()].filter((id) => !table.stored.has(id));
    for (const entity of await work.getMany(work.schema.type(table.plan.entity).class, ids)) await visit(entity, rows.get(entity.id) ?? 0);
    await work.forget();
    await session.progress.step(`${table.plan.entity}, relations`, start, table.count);
  }
}

function setLateReferences(session: Session, table: Table, work: UnitOfWork): Promise<void> {
  const late = table.columns.flatMap((column, index) =>
    table.late.has(column.name) ? [{ place: index + 1, set: setterOf(session, column, work) }] : [],
  );
  return eachStored(session, table, work, async (entity, index) => {
    const row = table.row(index);
    for (const { place, set } of late) await set(entity, row[place] ?? null);
  });
}

function checkStored(session: Session, table: Table, work: UnitOfWork): Promise<void> {
  return eachStored(session, table, work, async (entity, row) => {
    const [violation] = await work.validate(entity);
    if (violation)
      fail('mock/rule-broken', table.spanOf(row), { entity: table.plan.entity, row: row + 1, rule: violation.message, draws: 1 });
  });
}
