import { closest, isPrimitive, primitive, type Expression, type Span } from '@modelwright/core';
import type * as ast from '../generated/ast.ts';
import { literal, text } from '../lowering/build.ts';
import { lowerAs, lowerExpression, reportMismatch } from '../lowering/expression.ts';
import type { Scope } from '../scopes/scope.ts';
import { spanOf } from '../syntax/spans.ts';
import { boolType, intType, isUnknown, nullType, objectType, stringType } from '../types/relations.ts';

/** Where a part of a search stands. `entity` is unknown for a value of the general type `Searcher`. */
export interface Searching {
  readonly scope: Scope;
  readonly entity: string | undefined;
}

/** A function of the runtime that makes a clause. */
function clause(name: string, values: readonly Expression[], span: Span): Expression {
  return { kind: 'native', member: { form: 'static', owner: 'searching', name, async: false }, arguments: values, type: objectType, span };
}

export const isFacet = ({ type }: Expression): boolean => type.kind === 'native' && type.name === 'Facet';

export function lowerFieldName(node: ast.SearchField, { scope, entity }: Searching): Expression {
  if (node.computed) return lowerAs(node.computed, stringType, 'The name of a search field', scope);
  const { name = '' } = node;
  const span = spanOf(node, 'name');
  const mapping = scope.program.search?.mappings.find((each) => each.entity === entity);
  scope.program.notes?.searchField(name, span, mapping);
  const names = mapping?.fields.map((field) => field.name) ?? [];
  if (mapping && !mapping.dynamicFields && !names.includes(name)) {
    scope.diagnostics.report('webdsl/unknown-search-field', span, { entity: mapping.entity, name, suggestion: closest(name, names) });
  }
  return text(name, span);
}

export function searchable(value: Expression, scope: Scope): Expression {
  const { type } = value;
  const fits = isUnknown(type) || type.kind === 'null' || (type.kind === 'primitive' && !isPrimitive(type, ['File', 'Image']));
  return fits ? value : reportMismatch(value, 'String, Bool, a number or a date', 'What is searched for', scope);
}

export function lowerRange(node: ast.SearchRange, scope: Scope): Expression {
  return range([node.low, node.high], [node.open === '[', node.close === ']'], spanOf(node), scope);
}

function range(bounds: readonly (ast.Expression | undefined)[], includes: readonly boolean[], span: Span, scope: Scope): Expression {
  const values = bounds.map((bound) => (bound ? searchable(lowerExpression(bound, scope), scope) : literal(null, nullType, span)));
  return clause('range', [...values, ...includes.map((flag) => literal(flag, boolType, span))], span);
}

/** Clauses, and at the top level also facets. After a comma, a term without fields searches those of the one before. */
export function lowerTerms(nodes: readonly ast.SearchTerm[], searching: Searching, isTop: boolean): Expression[] {
  let fields: Expression[][] = [];
  return nodes.map((node, index) => {
    const span = spanOf(node);
    const previous = nodes[index - 1];
    const followsComma = previous && /^\s*,/.test(span.file.text.slice(spanOf(previous).end, span.start));
    if (node.fields.length > 0 || !followsComma) {
      fields = node.fields.map((field) => [
        lowerFieldName(field, searching),
        ...(field.boost ? [lowerAs(field.boost, primitive('Double'), 'A boost', searching.scope)] : []),
      ]);
    }
    const body = lowerBody(node, searching, isTop);
    const occurs = node.occurs.includes('-') ? 'mustNot' : node.occurs.length > 0 ? 'must' : undefined;
    if (isFacet(body)) return occurring(body, occurs);
    const placed = fields.reduce((inner, field) => clause('inField', [inner, ...field], span), body);
    return occurs ? clause(occurs, [placed], span) : placed;
  });
}

export function occurring(facet: Expression, name: 'must' | 'mustNot' | undefined): Expression {
  const { type, span } = facet;
  return name
    ? { kind: 'native', member: { form: 'method', owner: 'Facet', name, async: false }, receiver: facet, arguments: [], type, span }
    : facet;
}

function lowerBody(node: ast.SearchTerm, searching: Searching, isTop: boolean): Expression {
  const { scope } = searching;
  const span = spanOf(node);
  if (node.range) return lowerRange(node.range, scope);
  if (node.upTo) return range([node.value, node.upTo], [true, true], span, scope);
  if (!node.value) return negativeNumber(node.group, scope) ?? clause('group', lowerTerms(node.group, searching, false), span);
  const value = lowerExpression(node.value, scope);
  if (isTop && isFacet(value)) return value;
  const slop = node.slop === undefined ? [] : [lowerAs(node.slop, intType, 'The distance between words', scope)];
  return clause(slop.length > 0 ? 'phrase' : 'text', [searchable(value, scope), ...slop], span);
}

/** `(-5)` is a number; `-(5)` excludes one. */
function negativeNumber([only, other]: readonly ast.SearchTerm[], scope: Scope): Expression | undefined {
  if (!only || other || only.fields.length > 0 || only.upTo || only.occurs.join() !== '-') return undefined;
  if (only.value?.$type !== 'Literal' || only.value.number === undefined) return undefined;
  const operand = lowerExpression(only.value, scope);
  return clause('text', [{ kind: 'negate', operand, type: operand.type, span: operand.span }], operand.span);
}
