import type { Span } from '@modelwright/core';
import { fail } from '@modelwright/mock-data';
import { describe, expected, maxLength, Moment, wholeNumber, type Value } from './values.ts';

type Operator = (left: Value, right: Value, span: Span) => Value;

export const operators: Readonly<Record<'+' | '-' | '*' | '/', Operator>> = {
  '+'(left, right, span) {
    if (typeof left === 'number' && typeof right === 'number') return finite(left + right, span);
    if (typeof left === 'string' && isPrintable(right)) return bounded(left + String(right), span);
    if (typeof right === 'string' && isPrintable(left)) return bounded(String(left) + right, span);
    if (left instanceof Moment && typeof right === 'number') return later(left, right, span);
    return right instanceof Moment && typeof left === 'number' ? later(right, left, span) : refuse('+', left, right, span);
  },
  '-'(left, right, span) {
    if (typeof left === 'number' && typeof right === 'number') return finite(left - right, span);
    if (left instanceof Moment && typeof right === 'number') return later(left, -right, span);
    return left instanceof Moment && right instanceof Moment ? left.time - right.time : refuse('-', left, right, span);
  },
  '*'(left, right, span) {
    if (typeof left === 'number' && typeof right === 'number') return finite(left * right, span);
    const [text, times] = typeof left === 'string' ? [left, right] : [right, left];
    if (typeof text !== 'string' || typeof times !== 'number') return refuse('*', left, right, span);
    return text.repeat(
      wholeNumber(Math.trunc(times), span, 'the times to repeat this text', 0, Math.floor(maxLength / (text.length || 1))),
    );
  },
  '/'(left, right, span) {
    if (typeof left !== 'number' || typeof right !== 'number') return refuse('/', left, right, span);
    return right === 0 ? expected(span, 'a divisor other than 0', right) : finite(left / right, span);
  },
};

function isPrintable(value: Value): boolean {
  return typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean' || value instanceof Moment;
}

function finite(value: number, span: Span): number {
  return Number.isFinite(value) ? value : expected(span, 'a result below 1e308', value);
}

function bounded(text: string, span: Span): string {
  return text.length <= maxLength ? text : expected(span, `text of at most ${maxLength} characters`, text.length);
}

const [firstInstant, lastInstant] = [Date.parse('0000-01-01T00:00:00Z'), Date.parse('9999-12-31T23:59:59Z')];

function later({ time, format }: Moment, milliseconds: number, span: Span): Moment {
  const result = time + Math.trunc(milliseconds);
  return result >= firstInstant && result <= lastInstant
    ? new Moment(result, format)
    : expected(span, 'a shift that stays within the years 0 to 9999', milliseconds);
}

function refuse(operator: string, left: Value, right: Value, span: Span): never {
  return fail('bobcat/operator', span, { operator, left: describe(left), right: describe(right) });
}
