import { isPrimitive, typeName, type BinaryOperator, type Expression, type Span, type Type } from '@modelwright/core';
import type * as ast from '../../generated/ast.ts';
import type { Scope } from '../../scopes/scope.ts';
import { spanOf } from '../../syntax/spans.ts';
import {
  boolType,
  commonType,
  elementOf,
  fits,
  isDate,
  isNumber,
  isText,
  isUnknown,
  stringType,
  unknownType,
  valueOf,
} from '../../types/relations.ts';
import { resolveType } from '../../types/resolve.ts';
import { failed } from '../build.ts';
import { convert, lowerAs, lowerExpression, lowerValue, reportMismatch } from '../expression.ts';

const isBool = (type: Type): boolean => isPrimitive(type, ['Bool']);
const related = (a: Type, b: Type, { program }: Scope): boolean => a.kind !== 'void' && (fits(a, b, program) || fits(b, a, program));

function refuse(operator: string, operands: readonly Expression[], span: Span, scope: Scope): Expression {
  const types = operands.map(({ type }) => type);
  if (!types.some(isUnknown))
    scope.diagnostics.report('webdsl/operand-types', span, { operator, types: types.map(typeName).join(' and ') });
  return failed(span);
}

export function lowerUnary(node: ast.Unary, scope: Scope): Expression {
  const span = spanOf(node);
  const operand = lowerExpression(node.operand, scope);
  const { type } = operand;
  if (!(node.operator === '!' ? isBool(type) : isNumber(type))) return refuse(node.operator, [operand], span, scope);
  if (operand.kind === 'literal' && typeof operand.value === 'number') return { ...operand, value: -operand.value, span };
  return { kind: node.operator === '!' ? 'not' : 'negate', operand, type, span };
}

export function lowerBinary(node: ast.Binary | ast.CountBinary, scope: Scope): Expression {
  const { operator } = node;
  const left = lowerExpression(node.left, scope);
  const right = lowerExpression(node.right, scope);
  const span =
    left.span.file === right.span.file && left.span.start < right.span.end
      ? left.span.file.span(left.span.start, right.span.end)
      : spanOf(node);
  const binary = (type: Type | undefined): Expression =>
    type ? { kind: 'binary', operator, left, right, type, span } : refuse(operator, [left, right], span, scope);
  const numbers = isNumber(left.type) && isNumber(right.type);
  switch (operator) {
    case '&&':
    case '||':
      return binary(isBool(left.type) && isBool(right.type) ? boolType : undefined);
    case '==':
    case '!=':
      return comparison(operator, left, right, span, scope);
    case '<':
    case '<=':
    case '>':
    case '>=':
      return binary(numbers || [isText, isDate].some((is) => is(left.type) && is(right.type)) ? boolType : undefined);
    case 'in': {
      const element = elementOf(right.type);
      if (!element || !related(left.type, element, scope)) return binary(undefined);
      return { kind: 'binary', operator, left: convert(left, element), right, type: boolType, span };
    }
    default:
      if (isUnknown(left.type) || isUnknown(right.type)) return failed(span);
      if (operator === '+' && (isText(left.type) || isText(right.type)) && left.type.kind !== 'void' && right.type.kind !== 'void') {
        return {
          kind: 'concat',
          parts: [...(left.kind === 'concat' && !left.interpolated ? left.parts : [left]), right],
          type: stringType,
          span,
        };
      }
      return binary(numbers ? commonType(left.type, right.type, scope.program) : undefined);
  }
}

export function comparison(operator: BinaryOperator, left: Expression, right: Expression, span: Span, scope: Scope): Expression {
  const [a, b] = [convert(left, right.type), convert(right, left.type)];
  if (!related(a.type, b.type, scope)) return refuse(operator, [left, right], span, scope);
  return { kind: 'binary', operator, left: a, right: b, type: boolType, span };
}

export function lowerConditional(node: ast.Conditional, scope: Scope, expected?: Type): Expression {
  const condition = lowerAs(node.condition, boolType, 'A condition', scope);
  const then = lowerExpression(node.then, scope, expected);
  const otherwise = lowerExpression(node.otherwise, scope, expected);
  const common = commonType(then.type, otherwise.type, scope.program);
  if (!common) return reportMismatch(otherwise, typeName(then.type), 'The else branch, to be compatible with the other,', scope);
  const type = common.kind === 'null' ? (expected ?? common) : common;
  return { kind: 'conditional', condition, then: convert(then, type), otherwise: convert(otherwise, type), type, span: spanOf(node) };
}

export function lowerCast(node: ast.Cast, scope: Scope): Expression {
  const span = spanOf(node);
  const written = resolveType(node.type, scope.program, true);
  const type = valueOf(written);
  const value = lowerValue(node.operand, scope);
  // `as ref T` keeps the place.
  if (written.kind === 'ref' && value.kind === 'dereference' && related(value.type, type, scope)) return { ...value, type, span };
  const operand = convert(value, type);
  if (operand.kind === 'literal' && operand.type === type) return { ...operand, span };
  if (!related(operand.type, type, scope))
    scope.diagnostics.report('webdsl/cast', span, { from: typeName(operand.type), to: typeName(type) });
  return { kind: 'cast', operand, type, span };
}

export function lowerIsA(node: ast.IsA, scope: Scope): Expression {
  const operand = lowerValue(node.operand, scope);
  const tested = resolveType(node.type, scope.program);
  if (!related(operand.type, tested, scope))
    scope.diagnostics.report('webdsl/cast', spanOf(node), { from: typeName(operand.type), to: typeName(tested) });
  return tested === unknownType ? failed(spanOf(node)) : { kind: 'isA', operand, tested, type: boolType, span: spanOf(node) };
}
