import { UsageError } from '@modelwright/core';
import { batchSize, groupsOf, selectAll, type Column, type Row, type SourceDatabase, type Table } from './database.ts';
import { mariadbDefault, mysqlDefault } from './mysql-defaults.ts';

type Query = <Result>(sql: string) => Promise<(Result & { owner: string })[]>;

interface ColumnInfo {
  readonly name: string;
  readonly type: string;
  readonly nullable: string;
  readonly initial: string | null;
  readonly extra: string;
}

export async function readMysql(url: string): Promise<SourceDatabase> {
  if (new URL(url).pathname.length < 2) throw new UsageError('The URL names no database. End it with /NAME.');
  const { default: mysql } = await import('mysql2');
  const connection = mysql.createConnection({
    uri: url,
    dateStrings: true,
    supportBigNumbers: true,
    bigNumberStrings: true,
    jsonStrings: true,
  });
  // A lost connection shows in the next query.
  connection.on('error', () => undefined);
  const query: Query = async (sql) => (await connection.promise().query(sql))[0] as never;
  try {
    await query("set time_zone = '+00:00'");
    await query('set transaction isolation level repeatable read');
    await query('start transaction with consistent snapshot, read only');
    return {
      ...(await readTables(query)),
      keysIgnoreCase: true,
      async *rows(table, limit) {
        let batch: Row[] = [];
        for await (const row of connection.query({ sql: selectAll(table, limit, '`'), rowsAsArray: true }).stream() as AsyncIterable<Row>) {
          if (batch.push(row) < batchSize) continue;
          yield batch;
          batch = [];
        }
        yield batch;
      },
      close: () => connection.destroy(),
    };
  } catch (error) {
    connection.destroy();
    throw error;
  }
}

async function readTables(query: Query): Promise<Pick<SourceDatabase, 'tables' | 'others'>> {
  const from = (table: string): string => `table_name as owner from information_schema.${table} where table_schema = database()`;
  const [server] = await query<{ version: string }>('select version() as version');
  const isMariadb = /mariadb/i.test(server?.version ?? '');
  const listed = await query<{ kind: string }>(`select table_type as kind, ${from('tables')} order by owner`);
  const columns = await query<ColumnInfo>(
    `select column_name as name, column_type as type, is_nullable as nullable, column_default as initial, extra as extra, ${from('columns')} order by ordinal_position`,
  );
  const indexes = await query<{ name: string; part: string | null }>(
    `select index_name as name, column_name as part, ${from('statistics')} and non_unique = 0 order by index_name, seq_in_index`,
  );
  const references = await query<{ name: string; part: string; target: string; other: string }>(
    `select constraint_name as name, column_name as part, referenced_column_name as target,
       if(referenced_table_schema = database(), referenced_table_name, concat(referenced_table_schema, '.', referenced_table_name)) as other,
       ${from('key_column_usage')} and referenced_table_name is not null order by constraint_name, ordinal_position`,
  );
  const cascading = await query<{ name: string }>(
    `select constraint_name as name, table_name as owner from information_schema.referential_constraints
     where constraint_schema = database() and delete_rule not in ('RESTRICT', 'NO ACTION')`,
  );
  const checks = await query<{ name: string }>(
    `select constraint_name as name, ${from('table_constraints')} and constraint_type = 'CHECK'`,
  );
  const triggers = await query<{ name: string }>(
    'select trigger_name as name, event_object_table as owner from information_schema.triggers where trigger_schema = database()',
  );

  const isTable = ({ kind }: { kind: string }): boolean => kind === 'BASE TABLE' || kind === 'SYSTEM VERSIONED';
  const others = [
    ...listed.filter((each) => !isTable(each)).map(({ kind, owner }) => `the ${kind.toLowerCase()} ${owner}`),
    ...checks.map(({ name, owner }) => `the check constraint ${name} of ${owner}`),
    ...triggers.map(({ name, owner }) => `the trigger ${name} of ${owner}`),
  ];
  const tables = listed.filter(isTable).map(({ owner }): Table => {
    const own = <Item extends { owner: string }>(items: Item[]): Item[] => items.filter((item) => item.owner === owner);
    const keys = groupsOf(own(indexes), ({ name }) => name).flatMap((parts) => {
      const [{ name }] = parts;
      if (parts.every(({ part }) => part !== null)) return [{ name, columns: parts.flatMap(({ part }) => part ?? []) }];
      others.push(`the unique index ${name}, which has a condition or an expression`);
      return [];
    });
    return {
      name: owner,
      columns: own(columns).map((column) => columnOf(column, isMariadb)),
      primaryKey: keys.find(({ name }) => name === 'PRIMARY')?.columns ?? [],
      uniques: keys.filter(({ name }) => name !== 'PRIMARY').map((key) => key.columns),
      foreignKeys: groupsOf(own(references), ({ name }) => name).map((parts) => ({
        columns: parts.map(({ part }) => part),
        table: parts[0].other,
        targets: parts.map(({ target }) => target),
        cascades: own(cascading).some(({ name }) => name === parts[0].name),
      })),
    };
  });
  return { tables, others };
}

function columnOf({ name, type, nullable, initial, extra }: ColumnInfo, isMariadb: boolean): Column {
  const values = [...type.matchAll(/'((?:''|[^'])*)'/g)].map(([, value = '']) => value.replaceAll("''", "'").replaceAll('\\\\', '\\'));
  return {
    name,
    // Its values come in UTC.
    type: type.toLowerCase().replace(/^timestamp.*/, 'timestamp with time zone'),
    notNull: nullable === 'NO',
    default: initial === null ? undefined : isMariadb ? mariadbDefault(initial) : mysqlDefault(initial, type, extra),
    counts: extra.includes('auto_increment'),
    computed: /(VIRTUAL|STORED) GENERATED/.test(extra),
    choices: type.startsWith('enum(') ? { values } : undefined,
  };
}
