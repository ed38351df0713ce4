import { lineage } from '@modelwright/core';
import {
  columnsOf,
  fail,
  knownDefault,
  rulesOf,
  type Breach,
  type Column,
  type Judge,
  type Row,
  type Table,
  type Value,
} from '@modelwright/mock-data';
import type { Entity, InvariantDefinition, UnitOfWork } from '@modelwright/runtime';
import type { Session } from './session.ts';
import { engineForm, runtimeForm } from './values.ts';

/** How the application has its say in a table's rows. */
export interface Oversight {
  /** Rows must be made as entities: code runs when one is made, or a rule looks at other rows. They are stored by `judge`. */
  readonly asEntities: boolean;
  /** A rule is about rows that come later, such as an order's lines, and can only be checked at the end. */
  readonly checkLast: boolean;
  readonly judge: Judge | undefined;
}

export function oversightOf(session: Session, table: Table, work: UnitOfWork): Oversight {
  const { application } = session;
  const { entity } = table.plan;
  const type = work.schema.type(entity);
  const later = columnsOf(application, entity).filter(({ name, storedBy }) => table.late.has(name) || (storedBy && !table.slot(name)));
  const rules = rulesOf(application, entity).flatMap(({ invariant, reads, related }, place) => {
    const definition = type.invariants[place];
    if (!definition || (invariant.when !== 'save' && invariant.when !== 'create')) return [];
    return [
      {
        definition,
        related,
        reads: reads.length > 0 ? reads : table.columns.map(({ name }) => name),
        last: later.some(({ name }) => reads.includes(name)),
      },
    ];
  });
  const now = rules.filter(({ last }) => !last);
  const given = (column: Column): boolean => table.plan.slots.some(({ name }) => name === column.name);
  const runsCode =
    lineage(application, entity).some(
      ({ construct, properties }) =>
        construct.length > 0 || (now.length > 0 && properties.some((property) => property.transient && property.defaultValue)),
    ) || table.columns.some((column) => (given(column) ? hasHooks(session, column) : !knownDefault(column)));
  const asEntities = runsCode || now.some(({ related }) => related);
  const checkLast = rules.some(({ last }) => last) || later.some(({ required, many, property }) => (many ? property.notEmpty : required));
  return {
    asEntities,
    checkLast,
    judge: asEntities ? entityJudge(session, table, work, now) : now.length > 0 ? rowJudge(session, table, work, now) : undefined,
  };
}

function hasHooks({ application }: Session, { property, target }: Column): boolean {
  const inverse = target && columnsOf(application, target.name).find(({ name }) => name === property.inverse?.property);
  return [property, inverse?.property].some((side) => Object.values(side?.hooks ?? {}).some(Boolean));
}

interface Check {
  readonly definition: InvariantDefinition;
  readonly reads: readonly string[];
}

async function firstBreach({ runtime }: Session, entity: Entity, checks: readonly Check[]): Promise<Breach | undefined> {
  const { context } = entity.$work;
  for (const { definition, reads } of checks) {
    if (await runtime.holds(() => definition.check(context, entity))) continue;
    return { message: (await runtime.unlessNull(() => definition.message(context, entity))) ?? 'a validation fails', properties: reads };
  }
  return undefined;
}

/** Sets a property from a row's value, as the application's code would. */
export function setterOf({ runtime }: Session, column: Column, work: UnitOfWork): (entity: Entity, value: Value) => Promise<void> {
  const convert = column.type === 'Float' ? (value: Value) => Math.fround(value as number) : runtimeForm(column, runtime);
  const target = column.target && work.schema.type(column.target.name).class;
  return async (entity, value) => {
    const converted = value !== null && convert ? convert(value) : value;
    if (!target || converted === null) return entity.$set(column.name, converted instanceof Date ? new Date(converted) : converted);
    return entity.$set(
      column.name,
      column.many ? await work.getMany(target, converted as string[]) : await work.get(target, converted as string),
    );
  };
}

/** Rules about the row alone are put to one instance that is never stored. */
function rowJudge(session: Session, table: Table, work: UnitOfWork, checks: readonly Check[]): Judge {
  const type = work.schema.type(table.plan.entity);
  const entity = work.blank(type.class);
  const fields = table.columns.flatMap((column, index) => {
    if (!checks.some(({ reads }) => reads.includes(column.name)) || column.type === 'reference') return [];
    const convert = column.type === 'Float' ? (value: Value) => Math.fround(value as number) : runtimeForm(column, session.runtime);
    return [
      {
        place: index + 1,
        field: type.properties.get(column.name)?.field ?? column.name,
        convert,
        set: column.target && setterOf(session, column, work),
      },
    ];
  });
  return guarded(table, async (row) => {
    for (const { place, field, convert, set } of fields) {
      const value = row[place] ?? null;
      if (set) await set(entity, value);
      else Reflect.set(entity, field, value !== null && convert ? convert(value) : value);
    }
    return firstBreach(session, entity, checks);
  });
}

function entityJudge(session: Session, table: Table, work: UnitOfWork, checks: readonly Check[]): Judge {
  const type = work.schema.type(table.plan.entity);
  const columns = table.columns.map((column, index) => {
    const given = table.plan.slots.some(({ name }) => name === column.name) || table.slot(column.name)?.source.kind === 'now';
    return { column, place: index + 1, given, set: given && !table.late.has(column.name) ? setterOf(session, column, work) : undefined };
  });
  let entity: Entity | undefined;
  let before: Row = [];
  return guarded(table, async (row) => {
    // A refused instance is changed and not replaced, because its relations may hold it already.
    if (!entity || entity.id !== row[0]) {
      [entity, before] = [work.blank(type.class, String(row[0])), []];
      await work.initialize(entity);
    }
    for (const { place, set } of columns) if (set && row[place] !== before[place]) await set(entity, row[place] ?? null);
    before = [...row];
    for (const { column, given } of columns) {
      const [violation] = column.required && !given ? await work.validate(entity, column.name) : [];
      if (violation) return { message: `${violation.message} ('${column.name}')`, properties: table.columns.map(({ name }) => name) };
    }
    const breach = await firstBreach(session, entity, checks);
    if (breach) return breach;
    for (const { column, place, given } of columns) {
      if (given && (column.target || column.type === 'File' || column.type === 'Image')) continue;
      row[place] = engineForm(column, await entity.$get(column.name), session.runtime);
      if (column.type === 'Secret')
        Reflect.set(entity, type.properties.get(column.name)?.field ?? column.name, await session.secrets.digest(row[place] ?? null));
    }
    work.save(entity);
    return undefined;
  });
}

/** The application's code may throw for values that it did not expect. */
function guarded(table: Table, judge: (row: Row) => Promise<Breach | undefined>): Judge {
  return (row) =>
    judge(row).catch((error: unknown) => {
      if (error instanceof Error && error.name === 'ValidationFailure')
        return { message: error.message, properties: table.columns.map(({ name }) => name) };
      if (error instanceof Error && ['SetupError', 'DatabaseUnavailable'].includes(error.name)) throw error;
      return fail('mock/application-failed', table.plan.span, {
        entity: table.plan.entity,
        cause: error instanceof Error ? error.message : String(error),
      });
    });
}
