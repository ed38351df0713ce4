import type { Client } from 'pg';
import { batchSize, selectAll, type Column, type ForeignKey, type Row, type SourceDatabase, type Table } from './database.ts';

/** The user's own tables and views, without partitions and what extensions brought. */
const relations = `
  select c.oid, n.nspname as schema, c.relname as name, c.relkind as kind, has_table_privilege(c.oid, 'select') and has_schema_privilege(n.oid, 'usage') as readable
  from pg_class c join pg_namespace n on n.oid = c.relnamespace
  where c.relkind in ('r', 'p', 'v', 'm', 'f') and not c.relispartition and n.nspname !~ '^(pg_|information_schema$)'
    and not exists (select from pg_depend where objid = c.oid and classid = 'pg_class'::regclass and deptype = 'e')
  order by n.nspname <> 'public', n.nspname, c.relname`;

const columns = `
  select a.attname as name, a.attnotnull or t.typnotnull as "notNull", a.attgenerated <> '' as computed,
    case t.typtype when 'd' then format_type(t.typbasetype, t.typtypmod) else format_type(t.oid, a.atttypmod) end as type,
    case a.attgenerated when '' then pg_get_expr(d.adbin, d.adrelid) end as default,
    a.attidentity <> '' or coalesce(pg_get_expr(d.adbin, d.adrelid) like 'nextval(%', false) as counts,
    (select json_build_object('name', t.typname, 'values', json_agg(enumlabel order by enumsortorder))
      from pg_enum where enumtypid = t.oid having count(*) > 0) as choices
  from pg_attribute a join pg_type t on t.oid = a.atttypid left join pg_attrdef d on d.adrelid = a.attrelid and d.adnum = a.attnum
  where a.attrelid = $1 and a.attnum > 0 and not a.attisdropped order by a.attnum`;

const namesOf = (table: string, numbers: string): string =>
  `array(select attname::text from unnest(${numbers}) with ordinality k(number, place)
     join pg_attribute on attrelid = ${table} and attnum = k.number order by k.place)`;

const indexes = `
  select indexrelid::regclass::text as name, indisprimary as primary, indpred is null and indexprs is null as plain,
    ${namesOf('indrelid', '(indkey::int2[])[0:indnkeyatts - 1]')} as columns
  from pg_index where indrelid = $1 and indisunique order by indexrelid`;

const foreignKeys = `
  select ${namesOf('conrelid', 'conkey')} as columns, ${namesOf('confrelid', 'confkey')} as targets,
    n.nspname as schema, c.relname as table, confdeltype in ('c', 'n', 'd') as cascades
  from pg_constraint k join pg_class c on c.oid = k.confrelid join pg_namespace n on n.oid = c.relnamespace
  where conrelid = $1 and contype = 'f' and conparentid = 0 order by conkey`;

const rules = `
  select 'the ' || case contype when 'c' then 'check' else 'exclusion' end || ' constraint ' || conname as phrase
  from pg_constraint where conrelid = $1 and contype in ('c', 'x')
  union all select 'the trigger ' || tgname from pg_trigger where tgrelid = $1 and not tgisinternal`;

export async function readPostgres(url: string): Promise<SourceDatabase> {
  const { default: pg } = await import('pg');
  const client = new pg.Client({ connectionString: url, connectionTimeoutMillis: 10_000 });
  // A lost connection shows in the next query.
  client.on('error', () => undefined);
  await client.connect();
  const asText = { getTypeParser: (type: number) => (type === pg.types.builtins.BYTEA ? pg.types.getTypeParser(type) : String) };
  let cursors = 0;
  try {
    await client.query("begin isolation level repeatable read read only; set local datestyle = 'ISO'; set local timezone = 'UTC'");
    return {
      ...(await readTables(client)),
      keysIgnoreCase: false,
      async *rows(table, limit) {
        const cursor = `rows${++cursors}`;
        await client.query(`declare ${cursor} no scroll cursor for ${selectAll(table, limit)}`);
        for (let count = batchSize; count === batchSize;) {
          const { rows } = await client.query<unknown[]>({ text: `fetch ${batchSize} from ${cursor}`, rowMode: 'array', types: asText });
          count = rows.length;
          yield rows satisfies Row[];
        }
        await client.query(`close ${cursor}`);
      },
      close: () => client.end(),
    };
  } catch (error) {
    await client.end();
    throw error;
  }
}

async function readTables(client: Client): Promise<Pick<SourceDatabase, 'tables' | 'others'>> {
  const [tables, others]: [Table[], string[]] = [[], []];
  const listed = await client.query<{ oid: number; schema: string; name: string; kind: string; readable: boolean }>(relations);
  for (const { oid, schema, name, kind, readable } of listed.rows) {
    const all = async <Result extends object>(sql: string): Promise<Result[]> => (await client.query<Result>(sql, [oid])).rows;
    if (!'rp'.includes(kind)) others.push(`the ${kind === 'f' ? 'foreign table' : 'view'} ${name}`);
    else if (!readable) others.push(`the table ${name}, which this user may not read`);
    else {
      const keys = await all<{ name: string; primary: boolean; plain: boolean; columns: string[] }>(indexes);
      for (const key of keys) if (!key.plain) others.push(`the unique index ${key.name}, which has a condition or an expression`);
      for (const { phrase } of await all<{ phrase: string }>(rules)) others.push(`${phrase} of ${name}`);
      tables.push({
        schema,
        name,
        columns: (await all<Column>(columns)).map((column) => ({ ...column, default: column.default ?? undefined })),
        primaryKey: keys.find(({ primary }) => primary)?.columns ?? [],
        uniques: keys.filter(({ primary, plain }) => plain && !primary).map((key) => key.columns),
        foreignKeys: await all<ForeignKey>(foreignKeys),
      });
    }
  }
  return { tables, others };
}
