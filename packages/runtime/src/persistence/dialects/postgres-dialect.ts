import { PostgresAdapter, PostgresIntrospector, PostgresQueryCompiler, sql } from 'kysely';
import { timeZone, type Dialect, type Sql } from './dialect.ts';

const castTypes = {
  id: 'text',
  key: 'text',
  text: 'text',
  integer: 'bigint',
  double: 'double precision',
  boolean: 'boolean',
  date: 'date',
  time: 'time(0)',
  instant: 'timestamp(3)',
  blob: 'bytea',
};

/** Text is compared and ordered by code point, as in SQLite. `caseCollation` is one that knows the case of letters beyond ASCII. */
export function postgresDialect(caseCollation = 'default'): Dialect {
  const text = 'text collate "C"';
  const changeCase = (to: string, value: Sql): Sql => sql`(${sql.raw(to)}((${value}) collate ${sql.id(caseCollation)}) collate "C")`;
  return {
    name: 'postgres',
    kysely: {
      createAdapter: () => new PostgresAdapter(),
      createQueryCompiler: () => new PostgresQueryCompiler(),
      createIntrospector: (db) => new PostgresIntrospector(db),
    },
    defersKeys: true,
    columnTypes: { ...castTypes, id: text, key: text, text },
    among: (value, list) => sql`${value} = any(${list})`,
    list: (values) => values,
    cast: (value, kind) => sql`cast(${value} as ${sql.raw(castTypes[kind])})`,
    single: (value) => sql`cast(cast(${value} as real) as double precision)`,
    concat: (parts) => sql`(${sql.join(parts, sql` || `)})`,
    changeCase,
    like: (value, pattern, ascii) =>
      ascii ? sql`(${value} ilike ${pattern})` : sql`(${changeCase('lower', value)} like ${changeCase('lower', pattern)})`,
    localTime: (instant) => sql`((${instant} at time zone 'UTC') at time zone ${sql.lit(timeZone())})`,
    datePart: (part, value) => sql`cast(floor(extract(${sql.raw(part)} from ${value})) as bigint)`,
    random: sql`random()`,
  };
}
