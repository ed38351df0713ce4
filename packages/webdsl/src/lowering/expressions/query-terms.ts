import { typeName, type Expression, type QueryOperator, type QueryTerm, type Type } from '@modelwright/core';
import type * as ast from '../../generated/ast.ts';
import type { Scope } from '../../scopes/scope.ts';
import { excerptOf, spanOf } from '../../syntax/spans.ts';
import { boolType, commonType, elementOf, fits, isUnknown, listOf, stringType, unknownType } from '../../types/relations.ts';
import { failed, literal, text } from '../build.ts';
import { lowerValue } from '../expression.ts';
import { resolveName } from './names.ts';
import { lowerSelect } from './queries.ts';
import { casts, clocks, isAggregate, queryFunctions } from './query-functions.ts';
import { reportUnknownPath, resolvePath, type Aliases } from './query-paths.ts';

export interface Typed {
  readonly term: QueryTerm;
  readonly type: Type;
}

function refuse(node: ast.Term, fault: string, scope: Scope): Typed {
  scope.diagnostics.report('webdsl/query', spanOf(node), { fault });
  return { term: { kind: 'value', value: failed(spanOf(node)) }, type: unknownType };
}

export const binary = (operator: QueryOperator, left: QueryTerm, right: QueryTerm): QueryTerm => ({
  kind: 'binary',
  operator,
  left,
  right,
});

const quoted = (node: ast.Term): string => `'${excerptOf(spanOf(node))}'`;
const unquoted = (string: string): string => string.slice(1, -1).replaceAll("''", "'");

/** A term that has one value for each row. */
export function lowerSingle(node: ast.Term, aliases: Aliases, scope: Scope): Typed {
  const lowered = lowerTerm(node, aliases, scope);
  if (!elementOf(lowered.type)) return lowered;
  return refuse(node, `${quoted(node)} is a collection, so it can only be joined, or used with 'in', 'size' or 'is empty'`, scope);
}

export function lowerCondition(node: ast.Term, aliases: Aliases, scope: Scope): QueryTerm {
  const { term, type } = lowerTerm(node, aliases, scope);
  if (fits(type, boolType, scope.program)) return term;
  return refuse(node, `A condition must be a Bool, but ${quoted(node)} has the type ${typeName(type)}`, scope).term;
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
  const holds = binary(operatorOf(node), left, right);
  const fails = binary('or', { kind: 'unary', operator: 'not', operand: holds }, { kind: 'unary', operator: 'isNull', operand: holds });
  const test = node.quantifier === 'all' ? fails : holds;
  const where = query.where ? binary('and', query.where, test) : test;
  return { kind: 'unary', operator: 'exists', operand: { kind: 'subquery', query: { ...query, where } } };
}

export function lowerTerm(node: ast.Term, aliases: Aliases, scope: Scope): Typed {
  const lower = (term: ast.Term): Typed => lowerSingle(term, aliases, scope);
  const test = (term: ast.Term): QueryTerm => lowerCondition(term, aliases, scope);
  const valued = (value: Expression): Typed => ({ term: { kind: 'value', value }, type: value.type });
  const condition = (term: QueryTerm, negated = false): Typed => ({
    term: negated ? { kind: 'unary', operator: 'not', operand: term } : term,
    type: boolType,
  });
  switch (node.$type) {
    case 'ValueTerm':
      return valued(lowerValue(node.value, scope));
    case 'TextTerm':
      return valued(text(unquoted(node.text), spanOf(node)));
    case 'PathTerm': {
      const self = node.names.join() === 'this' ? resolveName('this', spanOf(node), scope) : undefined;
      const [name = '', more] = node.names;
      if (more === undefined && clocks.includes(name.toLowerCase())) return call(node, name, [], aliases, scope);
      const named = more === undefined && scope.program.entities.has(name) ? valued(text(name, spanOf(node))) : undefined;
      const found = self ? valued(self) : (resolvePath(node, aliases, scope.program) ?? named);
      if (named && found === named) scope.program.notes?.entity(name, spanOf(node), scope.program.entities.get(name));
      if (!found) reportUnknownPath(node, aliases, scope.program);
      return found ?? valued(failed(spanOf(node)));
    }
    case 'ListTerm': {
      const [only, other] = node.items;
      if (only && !other) return lowerTerm(only, aliases, scope);
      return { term: { kind: 'list', items: node.items.map((item) => lower(item).term) }, type: listOf(unknownType) };
    }
    case 'SubqueryTerm': {
      const { query, row } = lowerSelect(node.query, aliases, scope);
      return { term: { kind: 'subquery', query }, type: row };
    }
    case 'UnaryTerm': {
      const word = node.operator.toLowerCase();
      if (word === 'not') return condition(test(node.operand), true);
      if (word === 'exists') return condition({ kind: 'unary', operator: 'exists', operand: rows(node.operand, aliases, scope) });
      const { term: operand, type } = lower(node.operand);
      return { term: { kind: 'unary', operator: 'negate', operand }, type };
    }
    case 'IsTerm': {
      const operand = node.what === 'empty' ? rows(node.operand, aliases, scope) : lower(node.operand).term;
      if (node.what === 'null' || node.what === 'empty')
        return condition({ kind: 'unary', operator: node.what === 'null' ? 'isNull' : 'isEmpty', operand }, node.negated);
      // Unlike `=`, this is never unknown: a null is not true, and not false.
      const matches = binary('=', operand, { kind: 'value', value: literal(node.what === 'true', boolType, spanOf(node)) });
      return condition(binary('and', matches, condition({ kind: 'unary', operator: 'isNull', operand }, true).term), node.negated);
    }
    case 'CaseTerm': {
      const subject = node.subject && lower(node.subject).term;
      const tests = node.alternatives.map((each) => (subject ? binary('=', subject, lower(each.condition).term) : test(each.condition)));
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
    case 'FunctionTerm':
      return call(node, node.name, node.arguments, aliases, scope);
    case 'CastTerm': {
      const [{ term }, cast] = [lower(node.operand), casts.get(node.target.toLowerCase())];
      if (!cast) return refuse(node, `A query can only cast to ${[...casts.keys()].join(', ')}`, scope);
      return { term: { kind: 'function', name: cast.name, arguments: [term] }, type: cast.type };
    }
    case 'LikeTerm': {
      const [left, pattern] = [lower(node.left).term, lower(node.right).term];
      const mark = node.escape === undefined ? '\\' : unquoted(node.escape);
      if (mark.length !== 1) return refuse(node, "What follows 'escape' must be one character", scope);
      const escaped: QueryTerm = { kind: 'function', name: 'escaped', arguments: [pattern, valued(text(mark, spanOf(node))).term] };
      return condition(binary('like', left, mark === '\\' ? pattern : escaped), node.negated);
    }
    case 'BinaryTerm': {
      const operator = operatorOf(node);
      if (operator === 'and' || operator === 'or') return condition(binary(operator, test(node.left), test(node.right)));
      const [left, right] = [lower(node.left), operator === 'in' ? lowerTerm(node.right, aliases, scope) : lower(node.right)];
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

/** A stored collection or a subquery. */
function rows(node: ast.Term, aliases: Aliases, scope: Scope): QueryTerm {
  const { term, type } = lowerTerm(node, aliases, scope);
  if (term.kind === 'subquery' || (term.kind === 'path' && elementOf(type)) || isUnknown(type)) return term;
  return refuse(node, `${quoted(node)} must be a collection property or a subquery`, scope).term;
}

function call(node: ast.Term, written: string, given: readonly ast.Term[], aliases: Aliases, scope: Scope): Typed {
  const name = written.toLowerCase();
  const takesRows = ['elements', 'size', 'count'].includes(name);
  const values = given.map((each) => (takesRows ? lowerTerm : lowerSingle)(each, aliases, scope));
  if (name === 'elements' && values[0]) return values[0];
  const known = queryFunctions.get(name);
  if (!known) return refuse(node, `A query has no function '${written}'. Put ~ before a function of the application`, scope);
  if (values.length < known.takes[0] || values.length > known.takes[1])
    return refuse(node, `The function '${written}' cannot take ${values.length} arguments`, scope);
  const [first] = values;
  if (name === 'size' && first && !elementOf(first.type) && !isUnknown(first.type))
    return refuse(node, "The function 'size' needs a collection property", scope);
  const distinct = node.$type === 'FunctionTerm' && node.distinct;
  return {
    term: { kind: 'function', name, arguments: values.map(({ term }) => term), distinct },
    type: known.result ?? first?.type ?? unknownType,
  };
}
