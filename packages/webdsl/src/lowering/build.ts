import type { Expression, NativeMember, Span, Statement, Type } from '@modelwright/core';
import type { NativeSymbol } from '../scopes/library.ts';
import { boolType, stringType, unknownType } from '../types/relations.ts';

export const milliseconds = { weeks: 604_800_000, days: 86_400_000, hours: 3_600_000, minutes: 60_000, seconds: 1000, milliseconds: 1 };

export const literal = (value: string | number | boolean | null, type: Type, span: Span): Expression => ({
  kind: 'literal',
  value,
  type,
  span,
});
export const text = (value: string, span: Span): Expression => literal(value, stringType, span);
export const returning = (value: Expression): Statement => ({ kind: 'return', value, span: value.span });
export const evaluating = (expression: Expression): Statement => ({ kind: 'expression', expression, span: expression.span });

/** Stands for what has been reported. */
export const failed = (span: Span): Expression => literal(null, unknownType, span);

export function logical(operator: '&&' | '||' | '==', left: Expression, right: Expression): Expression {
  return { kind: 'binary', operator, left, right, type: boolType, span: left.span };
}

/** Absent when there are no conditions. */
export function conjunction(conditions: readonly (Expression | undefined)[]): Expression | undefined {
  return conditions.reduce((left, right) => (left && right ? logical('&&', left, right) : (left ?? right)), undefined);
}

export function nativeCall(symbol: NativeSymbol, receiver: Expression | undefined, values: readonly Expression[], span: Span): Expression {
  return {
    kind: 'native',
    member: symbol.member,
    receiver: symbol.isStatic ? undefined : receiver,
    arguments: values,
    type: symbol.result,
    span,
  };
}

/** A function of the runtime that takes the request's context. */
export function runtimeCall(owner: string, name: string, values: readonly Expression[], type: Type, span: Span): Expression {
  const member: NativeMember = { form: 'static', owner, name, async: true, needs: 'context' };
  return { kind: 'native', member, arguments: values, type, span };
}
