import { randomInt as secureInt } from 'node:crypto';
import { doubleText, floatText } from './floats.ts';
import { must } from './nulls.ts';
import { ValueError } from './value-error.ts';

type Value = number | null;

/** Whole-number division, towards zero. Exact for every Long, which truncating `a / b` is not. */
export function divide(a: Value, b: Value): number {
  return (must(a) - remainder(a, b)) / must(b) + 0;
}

export function remainder(a: Value, b: Value): number {
  const dividend = must(a);
  if (b === 0) throw new ValueError(`Cannot divide ${dividend} by zero.`);
  // Adding 0 turns -0 into 0.
  return (dividend % must(b)) + 0;
}

/** Refuses a result that a Long cannot hold exactly. */
export function long(value: Value): number {
  const result = must(value);
  if (!Number.isSafeInteger(result)) throw new ValueError(`${result} is outside the range of a Long, ±${Number.MAX_SAFE_INTEGER}.`);
  return result + 0;
}

/** Drops the fraction. A whole number wraps around to 32 bits. */
export function intValue(value: Value): number {
  const number = must(value);
  return Number.isSafeInteger(number) ? number | 0 : nearestInt(Math.trunc(number));
}

export function longValue(value: Value): number {
  return long(Math.trunc(must(value)) || 0);
}

export function floatValue(value: Value): number {
  return Math.fround(must(value));
}

export function doubleValue(value: Value): number {
  return must(value);
}

export function round(value: Value): number {
  return nearestInt(Math.round(must(value)));
}

export function floor(value: Value): number {
  return nearestInt(Math.floor(must(value)));
}

export function ceil(value: Value): number {
  return nearestInt(Math.ceil(must(value)));
}

export function abs(value: Value): number {
  return Math.abs(must(value));
}

export function log(value: Value): number {
  return Math.fround(Math.log(must(value)));
}

export function min(a: Value, b: Value): number {
  return Math.min(must(a), must(b));
}

export function max(a: Value, b: Value): number {
  return Math.max(must(a), must(b));
}

export function isNaN(value: Value): boolean {
  return Number.isNaN(must(value));
}

export function isInfinite(value: Value): boolean {
  return abs(value) === Infinity;
}

export function floatToString(value: Value): string {
  return floatText(must(value));
}

export function doubleToString(value: Value): string {
  return doubleText(must(value));
}

/** A Float from 0 up to, but never, 1. Unpredictable, as applications make passwords and tokens with it. */
export function random(): number {
  return secureInt(2 ** 24) / 2 ** 24;
}

/** `randomInt(to)` or `randomInt(from, to)`, where `to` is excluded. */
export function randomInt(first: Value, second?: Value): number {
  const [from, to] = second === undefined ? [0, must(first)] : [must(first), must(second)];
  if (to < from) throw new ValueError(`There is no random number from ${from} up to ${to}.`);
  return to === from ? from : secureInt(from, to);
}

function nearestInt(whole: number): number {
  return Math.max(-(2 ** 31), Math.min(2 ** 31 - 1, whole)) | 0;
}
