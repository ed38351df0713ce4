import { primitive, type Expression, type Query, type QueryOperator, type QueryTerm, type Type } from '@modelwright/core';
import { requireEntity } from '../../declarations/entities.ts';
import { describeAlias } from '../../editor/queries.ts';
import type * as ast from '../../generated/ast.ts';
import type { Scope } from '../../scopes/scope.ts';
import { spanOf } from '../../syntax/spans.ts';
import { boolType, commonType, elementOf, entityType, intType, listOf, stringType, unknownType, voidType } from '../../types/relations.ts';
import { failed, literal, text } from '../build.ts';
import { lowerAs, lowerValue } from '../expression.ts';
import { resolveName } from './names.ts';
import { reportUnknownPath, resolvePath, type Aliases } from './query-paths.ts';

interface Typed {
  readonly term: QueryTerm;
  readonly type: Type;
}

const aggregates = ['count', 'min', 'max', 'sum', 'avg'];
/** The functions that a query may call, with their result; `undefined` is that of the first argument. */
const functions = new Map<string, Type | undefined>([
  ...['min', 'max', 'sum', 'abs', 'coalesce', 'nullif'].map((name) => [name, undefined] as const),
  ...['count', 'length', 'size', 'mod', 'locate', 'year', 'month', 'day', 'hour', 'minute', 'second'].map(
    (name) => [name, intType] as const,
  ),
  ...['lower', 'upper', 'trim', 'concat', 'substring', 'str'].map((name) => [name, stringType] as const),
  ...['avg', 'sqrt', 'rand'].map((name) => [name, primitive('Float')] as const),
  ...['current_date', 'current_time', 'current_timestamp', 'now'].map((name) => [name, primitive('DateTime')] as const),
]);

function isAggregate(term: QueryTerm): boolean {
  if (term.kind === 'function') return aggregates.includes(term.name) || term.arguments.some(isAggregate);
  return term.kind === 'binary' && (isAggregate(term.left) || isAggregate(term.right));
}

export function lowerQuery(node: ast.Query, scope: Scope): Expression {
  const { query, row } = lowerSelect(node, [], scope);
  const single = query.groupBy.length === 0 && query.select.length === 1 && query.select.every(isAggregate);
  return { kind: 'query', query, type: node.delete ? voidType : single ? row : listOf(row), span: spanOf(node) };
}

function lowerSelect(node: ast.Query, outer: Aliases, scope: Scope): { query: Query; row: Type } {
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
  const lower = (term: ast.Term): Typed => lowerTerm(term, [...own, ...outer], scope);
  const from = node.sources.map((source) => {
    const entity = requireEntity(source.entity, spanOf(source, 'entity'), 'queried', program);
    return { entity: entity?.name ?? source.entity, alias: declare(source, entity ? entityType(entity.name) : unknownType) };
  });
  const joins = node.joins.flatMap((join) => {
    const { term: path, type } = lower(join.path);
    const target = elementOf(type) ?? type;
    const alias = declare(join, target);
    if (join.side && join.side !== 'left')
      scope.diagnostics.report('general/unsupported', spanOf(join), {
        what: `A ${join.side} join`,
        instead: 'Start from the other entity, with a left join.',
      });
    if (path.kind === 'path' && path.properties.length > 0 && target.kind === 'entity')
      return [{ path, alias, left: join.side === 'left', on: join.on && lower(join.on).term }];
    if (target !== unknownType)
      scope.diagnostics.report('webdsl/query', spanOf(join.path), { fault: 'A join needs a property that refers to entities' });
    return [];
  });
  const select = node.select.map(lower);
  const count = (value: ast.Expression | undefined): Expression | undefined => value && lowerAs(value, intType, 'A limit or offset', scope);
  const query: Query = {
    action: node.delete ? 'delete' : 'select',
    from,
    joins,
    select: select.map(({ term }) => term),
    distinct: node.distinct,
    where: node.where && lower(node.where).term,
    groupBy: node.groupBy.map((term) => lower(term).term),
    having: node.having && lower(node.having).term,
    orderBy: node.orderBy.map(({ term, direction }) => ({
      term: lower(term).term,
      descending: direction?.toLowerCase().startsWith('desc') ?? false,
    })),
    limit: count(node.limits.at(-1)),
    offset: count(node.offset ?? node.limits.at(-2)),
  };
  const types = select.map(({ type }) => elementOf(type) ?? type);
  return {
    query,
    row: types.length > 1 ? { kind: 'tuple', items: types.map((type) => ({ type })) } : (types[0] ?? own[0]?.type ?? unknownType),
  };
}

function operatorOf(node: ast.BinaryTerm | ast.QuantifiedTerm): QueryOperator {
  const word = node.operator.toLowerCase();
  return (word === '==' ? '=' : word === '<>' ? '!=' : word === 'member' ? 'in' : word) as QueryOperator;
}

/** SQLite has no `any` and `all`, so this asks whether a row exists for which the comparison holds, or for `all`, does not. */
function quantified(node: ast.QuantifiedTerm, left: QueryTerm, aliases: Aliases, scope: Scope): QueryTerm {
  const { query } = lowerSelect(node.query, aliases, scope);
  const [right, other] = query.select;
  const hides = [...query.from, ...query.joins].some(({ alias }) => aliases.some((outer) => outer.alias === alias));
  if (!right || other || hides || isAggregate(right) || query.groupBy.length > 0 || query.limit || query.offset) {
    const fault = `The subquery after '${node.quantifier}' must select one value and have aliases of its own, without grouping or a limit`;
    scope.diagnostics.report('webdsl/query', spanOf(node.query), { fault });
    return left;
  }
  const holds: QueryTerm = { kind: 'binary', operator: operatorOf(node), left, right };
  const fails = either({ kind: 'unary', operator: 'not', operand: holds }, { kind: 'unary', operator: 'isNull', operand: holds });
  const test = node.quantifier === 'all' ? fails : holds;
  const where: QueryTerm = query.where ? { kind: 'binary', operator: 'and', left: query.where, right: test } : test;
  return { kind: 'unary', operator: 'exists', operand: { kind: 'subquery', query: { ...query, where } } };
}

const either = (left: QueryTerm, right: QueryTerm): QueryTerm => ({ kind: 'binary', operator: 'or', left, right });

function lowerTerm(node: ast.Term, aliases: Aliases, scope: Scope): Typed {
  const lower = (term: ast.Term): Typed => lowerTerm(term, aliases, scope);
  const valued = (value: Expression): Typed => ({ term: { kind: 'value', value }, type: value.type });
  const condition = (term: QueryTerm, negated = false): Typed => ({
    term: negated ? { kind: 'unary', operator: 'not', operand: term } : term,
    type: boolType,
  });
  const binary = (operator: QueryOperator, left: QueryTerm, right: QueryTerm): QueryTerm => ({ kind: 'binary', operator, left, right });
  switch (node.$type) {
    case 'ValueTerm':
      return valued(lowerValue(node.value, scope));
    case 'TextTerm':
      return valued(text(node.text.slice(1, -1).replaceAll("''", "'"), spanOf(node)));
    case 'PathTerm': {
      const self = node.names.join() === 'this' ? resolveName('this', spanOf(node), scope) : undefined;
      const [name = '', more] = node.names;
      const named = more === undefined && scope.program.entities.has(name) ? valued(text(name, spanOf(node))) : undefined;
      const found = self ? valued(self) : (resolvePath(node, aliases, scope.program) ?? named);
      if (named && found === named) scope.program.notes?.entity(name, spanOf(node), scope.program.entities.get(name));
      if (!found) reportUnknownPath(node, aliases, scope.program);
      return found ?? valued(failed(spanOf(node)));
    }
    case 'ListTerm': {
      const items = node.items.map(lower);
      return items.length === 1 && items[0]
        ? items[0]
        : { term: { kind: 'list', items: items.map(({ term }) => term) }, type: listOf(unknownType) };
    }
    case 'SubqueryTerm': {
      const { query, row } = lowerSelect(node.query, aliases, scope);
      return { term: { kind: 'subquery', query }, type: row };
    }
    case 'UnaryTerm': {
      const { term: operand, type } = lower(node.operand);
      const word = node.operator.toLowerCase();
      return word === '-'
        ? { term: { kind: 'unary', operator: 'negate', operand }, type }
        : condition({ kind: 'unary', operator: word === 'not' ? 'not' : 'exists', operand });
    }
    case 'IsTerm': {
      const { term: operand } = lower(node.operand);
      if (node.what === 'null' || node.what === 'empty')
        return condition({ kind: 'unary', operator: node.what === 'null' ? 'isNull' : 'isEmpty', operand }, node.negated);
      // Unlike `=`, this is never unknown: a null is not true, and not false.
      const matches = binary('=', operand, { kind: 'value', value: literal(node.what === 'true', boolType, spanOf(node)) });
      return condition(binary('and', matches, condition({ kind: 'unary', operator: 'isNull', operand }, true).term), node.negated);
    }
    case 'CaseTerm': {
      const subject = node.subject && lower(node.subject).term;
      const tests = node.alternatives
        .map((each) => lower(each.condition).term)
        .map((test) => (subject ? binary('=', subject, test) : test));
      const results = [...node.alternatives.map(({ result }) => result), ...(node.otherwise ? [node.otherwise] : [])].map(lower);
      const values = results.flatMap(({ term }, index) => [...tests.slice(index, index + 1), term]);
      const type = results.map((result) => result.type).reduce((left, right) => commonType(left, right, scope.program) ?? left);
      return { term: { kind: 'function', name: 'case', arguments: values }, type };
    }
    case 'QuantifiedTerm':
      return condition(quantified(node, lower(node.left).term, aliases, scope), node.quantifier === 'all');
    case 'BetweenTerm': {
      const { term } = lower(node.operand);
      return condition(binary('and', binary('>=', term, lower(node.low).term), binary('<=', term, lower(node.high).term)), node.negated);
    }
    case 'FunctionTerm': {
      const name = node.name.toLowerCase();
      const values = node.arguments.map(lower);
      if (name === 'elements' && values[0]) return values[0];
      if (!functions.has(name))
        scope.diagnostics.report('webdsl/query', spanOf(node), {
          fault: `A query has no function '${node.name}'. Put ~ before a function of the application`,
        });
      const term: QueryTerm = { kind: 'function', name, arguments: values.map(({ term }) => term), distinct: node.distinct };
      return { term, type: functions.get(name) ?? values[0]?.type ?? unknownType };
    }
    case 'BinaryTerm': {
      const [left, right] = [lower(node.left), lower(node.right)];
      const operator = operatorOf(node);
      if ((operator === '=' || operator === '!=') && right.type.kind === 'null')
        return condition({ kind: 'unary', operator: 'isNull', operand: left.term }, operator === '!=');
      const isSingle = operator === 'in' && !elementOf(right.type) && right.term.kind !== 'subquery';
      const term = binary(operator, left.term, isSingle ? { kind: 'list', items: [right.term] } : right.term);
      return /^[-+*/%|]/.test(operator)
        ? { term, type: commonType(left.type, right.type, scope.program) ?? stringType }
        : condition(term, node.negated);
    }
  }
}
