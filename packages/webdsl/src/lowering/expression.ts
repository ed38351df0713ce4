import { typeName, type Expression, type Type } from '@modelwright/core';
import type * as ast from '../generated/ast.ts';
import type { Scope } from '../scopes/scope.ts';
import { lowerSearchExpression } from '../search/language.ts';
import { excerptOf, spanOf } from '../syntax/spans.ts';
import { isEmptyBraces } from '../types/overloads.ts';
import { elementOf, fits, isText } from '../types/relations.ts';
import { failed } from './build.ts';
import { lowerCall } from './expressions/calls.ts';
import { lowerCollection, lowerComprehension, lowerCreation, lowerTuple } from './expressions/collections.ts';
import { lowerFunctionReference, lowerLambda } from './expressions/function-values.ts';
import { lowerLiteral, lowerString } from './expressions/literals.ts';
import { lowerIndex, lowerMember } from './expressions/members.ts';
import { lowerName } from './expressions/names.ts';
import { lowerBinary, lowerCast, lowerConditional, lowerIsA, lowerUnary } from './expressions/operators.ts';
import { lowerQuery } from './expressions/queries.ts';
import { lowerPageCall } from './expressions/pages.ts';
import { lowerTemplateUse } from './expressions/special-calls.ts';
import { lowerBody } from './templates/body.ts';

/** `expected` only guides inference; `lowerAs` also checks it. */
export function lowerExpression(node: ast.Expression, scope: Scope, expected?: Type): Expression {
  switch (node.$type) {
    case 'Literal':
      return lowerLiteral(node, scope);
    case 'StringLiteral':
      return lowerString(node, scope);
    case 'Name':
      return lowerName(node, scope);
    case 'Member':
      return lowerMember(node, scope);
    case 'Index':
      return lowerIndex(node, scope);
    case 'Call':
      return lowerCall(node, scope);
    case 'TemplateUse':
      return lowerTemplateUse(node, scope);
    case 'Navigation':
      return lowerPageCall(node.target, scope);
    case 'Unary':
      return lowerUnary(node, scope);
    case 'Binary':
    case 'CountBinary':
      return lowerBinary(node, scope);
    case 'Cast':
      return lowerCast(node, scope);
    case 'IsA':
      return lowerIsA(node, scope);
    case 'Conditional':
      return lowerConditional(node, scope, expected);
    case 'Parenthesized':
      return lowerTuple(node, scope, expected);
    case 'CollectionLiteral':
    case 'TypedCollection':
      return lowerCollection(node, scope, expected);
    case 'Comprehension':
      return lowerComprehension(node, scope);
    case 'Creation':
      return lowerCreation(node, scope);
    case 'Lambda':
      return lowerLambda(node, scope);
    case 'FunctionReference':
      return lowerFunctionReference(node, scope);
    case 'Query':
      return lowerQuery(node, scope);
    case 'ElementsValue':
      return {
        kind: 'elements',
        parameters: [],
        body: lowerBody(node.body.elements, scope.nested()),
        type: { kind: 'template', parameters: [] },
        span: spanOf(node),
      };
    case 'Search':
    case 'SearchResult':
    case 'Highlight':
    case 'Suggestions':
      return lowerSearchExpression(node, scope);
    case 'InlineAction':
      scope.diagnostics.report('webdsl/misplaced', spanOf(node), {
        what: 'An inline action',
        rule: 'it belongs to a submit or an event attribute',
      });
      return failed(spanOf(node));
  }
}

/** `role` starts the message: "A condition". */
export function lowerAs(node: ast.Expression, type: Type, role: string, scope: Scope): Expression {
  return expectType(lowerExpression(node, scope, type), type, role, scope);
}

/** Lowers what is shown or joined as text, which may be of any type that has values. */
export function lowerValue(node: ast.Expression, scope: Scope): Expression {
  const value = lowerExpression(node, scope);
  return value.type.kind === 'void' ? reportMismatch(value, 'Object', 'A value', scope) : value;
}

export function expectType(value: Expression, type: Type, role: string, scope: Scope): Expression {
  const converted = convert(value, type);
  return fits(converted.type, type, scope.program) ? converted : reportMismatch(value, typeName(type), role, scope);
}

export function reportMismatch(value: Expression, expected: string, role: string, scope: Scope): Expression {
  scope.diagnostics.report('webdsl/type-mismatch', value.span, {
    role,
    expected,
    text: excerptOf(value.span),
    found: typeName(value.type),
  });
  return failed(value.span);
}

/** Gives a literal the type that its context expects. */
export function convert(value: Expression, type: Type): Expression {
  if (value.kind === 'literal' && ((value.type.kind === 'null' && type.kind !== 'void') || (isText(value.type) && isText(type))))
    return { ...value, type };
  if (isEmptyBraces(value) && type.kind === 'set') return { kind: 'collection', items: [], type, span: value.span };
  return value.kind === 'collection' && value.type.kind === type.kind && elementOf(value.type)?.kind === 'null'
    ? { ...value, type }
    : value;
}
