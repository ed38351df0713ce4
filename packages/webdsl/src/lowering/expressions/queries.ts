import type { Expression, Query, QueryTerm, Type } from '@modelwright/core';
import { requireEntity } from '../../declarations/entities.ts';
import { describeAlias } from '../../editor/queries.ts';
import type * as ast from '../../generated/ast.ts';
import type { Scope } from '../../scopes/scope.ts';
import { spanOf } from '../../syntax/spans.ts';
import { elementOf, entityType, intType, listOf, unknownType, voidType } from '../../types/relations.ts';
import { lowerAs } from '../expression.ts';
import { isAggregate } from './query-functions.ts';
import type { Aliases } from './query-paths.ts';
import { binary, lowerCondition, lowerSingle, lowerTerm, type Typed } from './query-terms.ts';

export function lowerQuery(node: ast.Query, scope: Scope): Expression {
  const { query, row } = lowerSelect(node, [], scope);
  const single = query.groupBy.length === 0 && query.select.length === 1 && query.select.every(isAggregate);
  return { kind: 'query', query, type: node.delete ? voidType : single ? row : listOf(row), span: spanOf(node) };
}

export function lowerSelect(node: ast.Query, outer: Aliases, scope: Scope): { query: Query; row: Type } {
  const { program } = scope;
  const own: Aliases[number][] = [];
  const declare = (owner: ast.QuerySource | ast.Join, type: Type): string => {
    const alias = owner.alias ?? `source${outer.length + own.length + 1}`;
    if (own.some((other) => other.alias === alias))
      scope.diagnostics.report('webdsl/duplicate', spanOf(owner, 'alias'), { what: `The alias '${alias}'` });
    const declared = { alias, type, span: program.notes && owner.alias ? spanOf(owner, 'alias') : undefined };
    if (declared.span) program.notes?.recorder.declare(describeAlias(declared));
    own.push(declared);
    return alias;
  };
  const visible = (): Aliases => [...own, ...outer];
  const lower = (term: ast.Term): Typed => lowerSingle(term, visible(), scope);
  const test = (term: ast.Term): QueryTerm => lowerCondition(term, visible(), scope);
  const from = node.sources.map((source) => {
    const entity = requireEntity(source.entity, spanOf(source, 'entity'), 'queried', program);
    return { entity: entity?.name ?? source.entity, alias: declare(source, entity ? entityType(entity.name) : unknownType) };
  });
  const conditions: QueryTerm[] = [];
  const joins = node.joins.flatMap((join): Query['joins'] => {
    const side = join.side?.toLowerCase();
    const entity = join.path.names.length === 1 ? program.entities.get(join.path.names.join()) : undefined;
    if (side === 'full' || (side && entity)) {
      const [what, instead] = [`A ${side} join${entity ? ' of an entity' : ''}`, 'Use a left join of a property, or a subquery.'];
      scope.diagnostics.report('general/unsupported', spanOf(join), { what, instead });
    }
    if (entity) {
      from.push({ entity: entity.name, alias: declare(join, entityType(entity.name)) });
      if (join.on) conditions.push(test(join.on));
      return [];
    }
    const { term: path, type } = lowerTerm(join.path, visible(), scope);
    const target = elementOf(type) ?? type;
    const alias = declare(join, target);
    if (path.kind === 'path' && path.properties.length > 0 && target.kind === 'entity')
      return [{ path, alias, side: side === 'left' || side === 'right' ? side : undefined, on: join.on && test(join.on) }];
    if (target !== unknownType)
      scope.diagnostics.report('webdsl/query', spanOf(join.path), { fault: 'A join needs a property that refers to entities' });
    return [];
  });
  if (node.where) conditions.push(test(node.where));
  const select = node.select.map(({ term: written }, index): Typed => {
    const { term, type } = lowerTerm(written, visible(), scope);
    const element = elementOf(type);
    if (!element) return { term, type };
    if (term.kind !== 'path') return lower(written);
    // A selected collection gives a row for each item.
    const alias = `items${outer.length}_${index}`;
    joins.push({ path: term, alias });
    return { term: { kind: 'path', alias, properties: [] }, type: element };
  });
  /** What follows the selection may use its aliases. */
  const key = (term: ast.Term): QueryTerm =>
    (select[node.select.findIndex(({ alias }) => term.$type === 'PathTerm' && term.names.join() === alias)] ?? lower(term)).term;
  const count = (value: ast.Expression | undefined): Expression | undefined => value && lowerAs(value, intType, 'A limit or offset', scope);
  const query: Query = {
    action: node.delete ? 'delete' : 'select',
    from,
    joins,
    select: select.map(({ term }) => term),
    distinct: node.distinct,
    where: conditions.length > 0 ? conditions.reduce((left, right) => binary('and', left, right)) : undefined,
    groupBy: node.groupBy.map(key),
    having: node.having && test(node.having),
    orderBy: node.orderBy.flatMap((order) => orderings(order, key(order.term))),
    limit: count(node.limits.at(-1)),
    offset: count(node.offset ?? node.limits.at(-2)),
  };
  const types = select.map(({ type }) => type);
  return {
    query,
    row: types.length > 1 ? { kind: 'tuple', items: types.map((type) => ({ type })) } : (types[0] ?? own[0]?.type ?? unknownType),
  };
}

function orderings({ direction, nulls }: ast.QueryOrder, term: QueryTerm): Query['orderBy'] {
  const own = { term, descending: direction?.toLowerCase().startsWith('desc') ?? false };
  return nulls ? [{ term: { kind: 'unary', operator: 'isNull', operand: term }, descending: nulls === 'first' }, own] : [own];
}
