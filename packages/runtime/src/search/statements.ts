import { sql } from 'kysely';
import type { Row, Sql } from '../persistence/dialects/dialect.ts';
import type { Query, UnitOfWork } from '../persistence/index.ts';
import { compileSelect } from '../persistence/query/compile-select.ts';
import { Binding } from '../persistence/query/compile-terms.ts';
import { Scope } from '../persistence/query/scope.ts';
import { Shape } from '../persistence/query/shape.ts';
import { dialectOf } from './engines.ts';

/** A query of entities as part of a statement. A statement has at most one. */
export interface Subquery {
  readonly sql: Sql;
  readonly shape: Shape;
}

export function subquery(work: UnitOfWork, query: Query): Subquery {
  const shape = new Shape(query);
  return { shape, sql: compileSelect(query, { schema: work.schema, dialect: dialectOf(work), shape }, new Scope(undefined)).sql };
}

/** Does not flush. */
export function select({ transaction }: UnitOfWork, statement: Sql, inner?: Subquery): Promise<Row[]> {
  const compiled = transaction.statements.compile(statement);
  const values = compiled.parameters.map((value) => (inner && value instanceof Binding ? value.read(inner.shape.holders) : value));
  return transaction.rows(compiled.sql, values);
}

export async function selectTexts(work: UnitOfWork, statement: Sql, inner?: Subquery): Promise<string[]> {
  return (await select(work, statement, inner)).map(([value]) => String(value));
}

export async function run({ transaction }: UnitOfWork, statement: Sql): Promise<void> {
  const compiled = transaction.statements.compile(statement);
  await transaction.run(compiled.sql, compiled.parameters);
}

export function among(work: UnitOfWork, column: string, values: readonly string[]): Sql {
  const dialect = dialectOf(work);
  return dialect.among(sql.raw(column), sql`${dialect.list(values)}`);
}

/** As a balanced tree, since databases limit the depth of an expression. */
export function joined(parts: readonly Sql[], operator: 'and' | 'or' | '+'): Sql {
  if (parts.length < 2) return parts[0] ?? sql.raw({ and: '(1 = 1)', or: '(1 = 0)', '+': '0' }[operator]);
  const half = parts.length >> 1;
  return sql`(${joined(parts.slice(0, half), operator)} ${sql.raw(operator)} ${joined(parts.slice(half), operator)})`;
}

export function* batches<T>(items: Iterable<T>, size = 500): Generator<T[]> {
  const all = [...items];
  for (let start = 0; start < all.length; start += size) yield all.slice(start, start + size);
}
