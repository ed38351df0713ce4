import { MysqlAdapter, MysqlIntrospector, MysqlQueryCompiler, sql } from 'kysely';
import { longestKey } from '../model/tables.ts';
import { timeZone, type Dialect } from './dialect.ts';

const castTypes = {
  id: 'char',
  key: 'char',
  text: 'char',
  integer: 'signed',
  double: 'double',
  boolean: 'signed',
  date: 'date',
  time: 'time',
  instant: 'datetime(3)',
  blob: 'binary',
};

/** Compares by code point, and does not ignore trailing spaces. MariaDB and MySQL name it differently. */
export const collations = { mariadb: 'utf8mb4_nopad_bin', mysql: 'utf8mb4_0900_bin' };

export function mysqlDialect(collation = collations.mariadb): Dialect {
  const text = (type: string): string => `${type} character set utf8mb4 collate ${collation}`;
  return {
    name: 'mysql',
    kysely: {
      createAdapter: () => new MysqlAdapter(),
      createQueryCompiler: () => new MysqlQueryCompiler(),
      createIntrospector: (db) => new MysqlIntrospector(db),
    },
    defersKeys: false,
    columnTypes: {
      ...castTypes,
      id: text('varchar(64)'),
      key: text(`varchar(${longestKey})`),
      text: text('longtext'),
      integer: 'bigint',
      boolean: 'boolean',
      blob: 'longblob',
    },
    among: (value, list) => sql`${value} in (${list})`,
    list: (values) => (values.length > 0 ? values : [null]),
    cast: (value, kind) => sql`cast(${value} as ${sql.raw(castTypes[kind])})`,
    single: (value) => sql`cast(cast(${value} as float) as double)`,
    concat: (parts) => sql`concat(${sql.join(parts)})`,
    changeCase: (to, value) => sql`${sql.raw(to)}(${value})`,
    like: (value, pattern) => sql`(lower(${value}) like lower(${pattern}))`,
    // A server without its time zone tables knows only offsets.
    localTime: (instant) =>
      sql`coalesce(convert_tz(${instant}, '+00:00', ${sql.lit(timeZone())}), ${instant} - interval ${sql.lit(new Date().getTimezoneOffset())} minute)`,
    datePart: (part, value) => sql`extract(${sql.raw(part)} from ${value})`,
    random: sql`rand()`,
  };
}
