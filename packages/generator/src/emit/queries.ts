import type { ExpressionOf, Query, QueryTerm } from '@modelwright/core';
import { arrayLiteral, awaited, key, objectLiteral, quote, type Code } from '../code/text.ts';
import { expression } from './expressions.ts';
import type { Scope } from './scope.ts';
import { valueType } from './types.ts';

/** `rows` is for a loop over a query's first source, whose rows are never null. */
export function queryExpression(
  scope: Scope,
  { query, type }: ExpressionOf<'query'>,
  rows?: { entity: string; reads: string[] | undefined },
): Code {
  if (rows) return awaited(`cx.work.select<${scope.entity(rows.entity)}>(${queryObject(scope, query, rows.reads)})`, true);
  const described = queryObject(scope, query);
  if (query.action === 'delete') return awaited(`cx.work.remove(${described})`, true);
  if (type.kind === 'list' || type.kind === 'set') return awaited(`cx.work.select<${valueType(scope, type.element)}>(${described})`, true);
  const single = `(await cx.work.select<${valueType(scope, type)}>(${described}))[0] ?? null`;
  const isFloat = type.kind === 'primitive' && type.name === 'Float';
  return isFloat ? { text: `${scope.runtime('ifPresent')}(${single}, Math.fround)` } : { text: single, loose: true };
}

export function queryObject(scope: Scope, query: Query, reads?: readonly string[]): string {
  const term = (each: QueryTerm): string => queryTerm(scope, each);
  const list = <T>(name: string, items: readonly T[], write: (item: T) => string): string | false =>
    items.length > 0 && `${name}: ${arrayLiteral(items.map(write))}`;
  return objectLiteral([
    `from: ${objectLiteral(query.from.map(({ alias, entity }) => `${key(alias)}: ${scope.entity(entity)}`))}`,
    list('joins', query.joins, ({ path, alias, side, on }) =>
      objectLiteral([`path: ${term(path)}`, `alias: ${quote(alias)}`, side && `${side}: true`, on && `on: ${term(on)}`]),
    ),
    list('select', query.select, term),
    query.distinct && 'distinct: true',
    query.where && `where: ${term(query.where)}`,
    list('groupBy', query.groupBy, term),
    query.having && `having: ${term(query.having)}`,
    list('orderBy', query.orderBy, (order) => objectLiteral([`term: ${term(order.term)}`, order.descending && 'descending: true'])),
    query.limit && `limit: ${expression(scope, query.limit).text}`,
    query.offset && `offset: ${expression(scope, query.offset).text}`,
    readsMember(reads),
  ]);
}

export function readsMember(paths: readonly string[] | undefined): string | undefined {
  return paths && `reads: ${arrayLiteral(paths.map(quote))}`;
}

function queryTerm(scope: Scope, term: QueryTerm): string {
  const q = scope.runtime('q');
  const terms = (items: readonly QueryTerm[]): string => items.map((item) => queryTerm(scope, item)).join(', ');
  switch (term.kind) {
    case 'path':
      return `${q}.path(${quote([term.alias, ...term.properties].join('.'))})`;
    case 'value':
      return `${q}.value(${expression(scope, term.value).text})`;
    case 'binary':
      if (term.operator === 'and' || term.operator === 'or') return `${q}.${term.operator}(${terms([term.left, term.right])})`;
      return `${q}.binary(${terms([term.left])}, ${quote(term.operator)}, ${terms([term.right])})`;
    case 'unary':
      return `${q}.${term.operator}(${terms([term.operand])})`;
    case 'function':
      return `${q}.call(${quote(term.name)}, [${terms(term.arguments)}]${term.distinct ? ', true' : ''})`;
    case 'list':
      return `${q}.list(${terms(term.items)})`;
    case 'subquery':
      return `${q}.subquery(${queryObject(scope, term.query)})`;
  }
}
