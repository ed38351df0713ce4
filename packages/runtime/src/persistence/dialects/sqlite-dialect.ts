import { sql, SqliteAdapter, SqliteIntrospector, SqliteQueryCompiler } from 'kysely';
import type { Dialect } from './dialect.ts';

const formats = { year: '%Y', month: '%m', day: '%d', hour: '%H', minute: '%M', second: '%S' };

/** SQLite's own `lower` and `upper` know only ASCII. */
export const sqliteFunctions: Readonly<Record<string, (value: unknown) => unknown>> = {
  unicode_lower: (value) => (value === null ? null : String(value).toLowerCase()),
  unicode_upper: (value) => (value === null ? null : String(value).toUpperCase()),
  single: (value) => (value === null ? null : Math.fround(Number(value))),
};

export const sqlite: Dialect = {
  name: 'sqlite',
  kysely: {
    createAdapter: () => new SqliteAdapter(),
    createQueryCompiler: () => new SqliteQueryCompiler(),
    createIntrospector: (db) => new SqliteIntrospector(db),
  },
  defersKeys: true,
  columnTypes: {
    id: 'text',
    key: 'text',
    text: 'text',
    integer: 'integer',
    double: 'real',
    boolean: 'integer',
    date: 'text',
    time: 'text',
    instant: 'text',
    blob: 'blob',
  },
  among: (value, list) => sql`${value} in (select value from json_each(${list}))`,
  list: (values) => JSON.stringify(values),
  cast: (value, kind) => sql`cast(${value} as ${sql.raw(sqlite.columnTypes[kind])})`,
  single: (value) => sql`single(${value})`,
  concat: (parts) => sql`(${sql.join(parts, sql` || `)})`,
  changeCase: (to, text) => sql`${sql.raw(`unicode_${to}`)}(${text})`,
  like: (text, pattern, ascii) =>
    ascii ? sql`(${text} like ${pattern} escape '\\')` : sql`(unicode_lower(${text}) like unicode_lower(${pattern}) escape '\\')`,
  localTime: (instant) => sql`datetime(${instant}, 'localtime')`,
  datePart: (part, value) => sql`cast(strftime(${sql.lit(formats[part])}, ${value}) as integer)`,
  random: sql`(random() / 18446744073709551616.0 + 0.5)`,
};
