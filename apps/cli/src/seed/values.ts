import { columnsOf, isFile, type Column, type ExistingRows, type Row, type Table, type Value } from '@modelwright/mock-data';
import type { Application } from '@modelwright/core';
import type { UnitOfWork } from '@modelwright/runtime';
import type { Session } from './session.ts';

type Runtime = Session['runtime'];

/** The engine's dates are in UTC. The application's days and times of day are in the server's zone. */
function localDate(time: number): Date {
  const [utc, local] = [new Date(time), new Date(2000, 0, 1)];
  local.setFullYear(utc.getUTCFullYear(), utc.getUTCMonth(), utc.getUTCDate());
  local.setHours(utc.getUTCHours(), utc.getUTCMinutes(), utc.getUTCSeconds());
  return local;
}

/** Turns a value that is not null into the runtime's form, with ids for entities. Nothing, where the two are the same. */
export function runtimeForm({ type, target, many }: Column, runtime: Runtime): ((value: Value) => unknown) | undefined {
  if (type === 'DateTime') return (value) => new Date(value as number);
  if (type === 'Date' || type === 'Time') {
    const known = new Map<Value, Date>();
    return (value) => known.get(value) ?? known.set(value, localDate(value as number)).get(value);
  }
  if (type === 'File' || type === 'Image')
    return (value) => isFile(value) && new runtime.StoredFile({ name: value.name, contentType: value.contentType, content: value.read() });
  if (type !== 'enum' || !target) return undefined;
  const ids = new Map<Value, string>(target.values?.map(({ name }) => [name, runtime.enumId(target.name, name)]));
  return many ? (names) => (names as string[]).map((name) => ids.get(name)) : (name) => ids.get(name);
}

/** What the application holds in a property, in the engine's form. */
export function engineForm(column: Column, value: unknown, runtime: Runtime): Value {
  if (Array.isArray(value)) return value.map((item) => engineForm(column, item, runtime));
  if (value instanceof Date) {
    const time = column.type === 'DateTime' ? value.getTime() : value.getTime() - value.getTimezoneOffset() * 60_000;
    return column.type === 'DateTime'
      ? time
      : column.type === 'Date'
        ? Math.floor((time + 60_000) / 86_400_000) * 86_400_000
        : time % 86_400_000;
  }
  if (value instanceof runtime.Entity)
    return column.target?.values?.find(({ name }) => runtime.enumId(value.$type.name, name) === value.id)?.name ?? value.id;
  if (column.type === 'Float' && typeof value === 'number') return runtime.shortestFloat(value);
  return typeof value === 'object' || value === undefined ? null : (value as Value);
}

/** The names and rows that `bulkInsert` and `SqlScript` take. */
export function bulkForm({ columns }: Table, runtime: Runtime): { names: string[]; convert(rows: Row[]): readonly unknown[][] } {
  const conversions = columns.flatMap((column, index) =>
    [runtimeForm(column, runtime) ?? []].flat().map((convert) => ({ place: index + 1, convert })),
  );
  const one = (row: Row): unknown[] => {
    const copy: unknown[] = row.slice();
    for (const { place, convert } of conversions) if (row[place] !== null) copy[place] = convert(row[place] ?? null);
    return copy;
  };
  return { names: ['id', ...columns.map(({ name }) => name)], convert: (rows) => (conversions.length > 0 ? rows.map(one) : rows) };
}

export function existingRows(application: Application, work: UnitOfWork, runtime: Runtime): ExistingRows {
  const { q } = runtime;
  return async (entity, path) => {
    const column = path.reduce<Column | undefined>(
      (last, name, place) => columnsOf(application, place === 0 ? entity : (last?.target?.name ?? '')).find((next) => next.name === name),
      undefined,
    );
    const query = {
      from: { e: work.schema.type(entity).class },
      select: [q.path(['e', ...path].join('.'))],
      orderBy: [{ term: q.path('e.id') }],
    };
    const values = await work.select<unknown>(query);
    return column ? values.map((value) => engineForm(column, value, runtime)) : (values as Value[]);
  };
}
