import { sql } from 'kysely';
import type { Dialect, Sql } from '../dialects/dialect.ts';
import { entityColumns } from '../dialects/statements.ts';
import { enumId } from '../ids.ts';
import type { Schema } from '../model/schema.ts';
import { Binding, TermCompiler } from './compile-terms.ts';
import { entityAt, Scope, type Typed } from './scope.ts';
import { isPaged, type Shape } from './shape.ts';
import type { Query } from './terms.ts';

export interface CompiledSelect {
  readonly sql: Sql;
  /** The selected terms, with the place of each one's first column. */
  readonly outputs: readonly { readonly term: Typed; readonly offset: number }[];
}

export interface Target {
  readonly schema: Schema;
  readonly dialect: Dialect;
  readonly shape: Shape;
}

interface Ordering {
  readonly term: Typed;
  readonly descending?: boolean;
}

const clause = (keyword: string, parts: readonly Sql[], separator = ', '): Sql[] =>
  parts.length > 0 ? [sql`${sql.raw(keyword)} ${sql.join(parts, sql.raw(separator))}`] : [];

export function compileSelect(query: Query, target: Target, parent?: Scope, select = query.select): CompiledSelect {
  const { schema, dialect, shape } = target;
  const scope = new Scope(parent);
  const terms = new TermCompiler(dialect, shape, scope, (inner) => {
    const { sql: text, outputs } = compileSelect(inner, target, scope);
    return { sql: sql`(${text})`, type: outputs[0]?.term.type ?? 'Other', entity: outputs[0]?.term.entity };
  });
  for (const [alias, entityClass] of Object.entries(query.from)) scope.from(alias, schema.type(entityClass));
  for (const { path, alias, left, right, on } of query.joins ?? []) {
    if (path.kind !== 'path') throw new TypeError('Only a path can be joined.');
    scope.join(alias, path.path, left ? 'left' : right ? 'right' : 'inner', on && (() => terms.compile(on, 'Bool').sql));
  }
  const selected = select?.length ? select.map((term) => terms.compile(term)) : scope.distinguishing.slice(0, 1).map(entityAt);
  const where = query.where ? [terms.compile(query.where, 'Bool').sql] : [];
  const groups = (query.groupBy ?? []).map((term) => terms.compile(term));
  const having = query.having ? [terms.compile(query.having, 'Bool').sql] : [];
  const given = (query.orderBy ?? []).map(({ term, descending }) => ({ term: terms.compile(term), descending }));

  const columns: Sql[] = [];
  const outputs = selected.map((term) => {
    const offset = columns.length;
    columns.push(...(term.source && !parent ? entityColumns(term.source.type.table, term.source.alias) : [term.sql]));
    return { term, offset };
  });

  // Rows come in one order on every database: ties, and all rows of a query without an order, by creation.
  const ties = groups.length > 0 ? groups : query.distinct ? selected : scope.aggregates ? [] : scope.distinguishing.map(entityAt);
  const orderings: Ordering[] = [
    ...given,
    ...(parent && !isPaged(query) ? [] : ties.map((term) => ({ term, descending: given.at(-1)?.descending }))),
  ];
  const order = orderings.map(({ term, descending }) => {
    let key = declaredOrder(term);
    // With `distinct`, what orders the rows must be among the columns.
    if (query.distinct && !parent) key = sql.lit(columns.push(key));
    const nulls = dialect.name === 'postgres' && !term.neverNull ? (descending ? ' nulls last' : ' nulls first') : '';
    return sql`${key}${sql.raw((descending ? ' desc' : '') + nulls)}`;
  });
  // PostgreSQL lets the other columns of a row be read only if the row's own id is grouped.
  const grouping = groups.flatMap((term) => (term.join ? [term.sql, sql.id(term.join().alias, 'id')] : [term.sql]));

  const parts = [
    ...clause(query.distinct ? 'select distinct' : 'select', columns),
    ...clause('from', scope.tables, ' '),
    ...clause('where', [...scope.conditions, ...where], ' and '),
    ...clause('group by', grouping),
    ...clause('having', having),
    ...clause('order by', order),
    ...(isPaged(query) ? [paging(query, target)] : []),
  ];
  return { sql: sql.join(parts, sql` `), outputs };
}

/** The values of an enum are ordered as declared. */
function declaredOrder({ sql: id, entity }: Typed): Sql {
  const names = Object.keys(entity?.definition.values ?? {});
  if (!entity || names.length === 0) return id;
  return sql`case ${id} ${sql.join(
    names.map((name, index) => sql`when ${sql.lit(enumId(entity.name, name))} then ${sql.lit(index)}`),
    sql` `,
  )} end`;
}

function paging(query: Query, { dialect, shape }: Target): Sql {
  const index = shape.holders.indexOf(query);
  const bound = (part: 'limit' | 'offset', absent: number): Sql => {
    const binding = new Binding(`${index} ${part}`, (holders) =>
      Math.min(Math.max(Math.trunc((holders[index] as Query)[part] ?? absent) || 0, 0), Number.MAX_SAFE_INTEGER),
    );
    // SQLite prepares a statement anew whenever a bare parameter after `limit` is bound.
    return dialect.name === 'sqlite' ? dialect.cast(sql`${binding}`, 'integer') : sql`${binding}`;
  };
  return sql`limit ${bound('limit', Number.MAX_SAFE_INTEGER)} offset ${bound('offset', 0)}`;
}
