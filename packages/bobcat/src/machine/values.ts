import type { Span } from '@modelwright/core';
import { fail, instantText } from '@modelwright/mock-data';
import strftime from 'strftime';
import { Entity, Instance } from './entity.ts';

export type Callable = (...values: Value[]) => Value;

export type Value = string | number | boolean | null | Moment | readonly Value[] | Ids | Callable | Entity | Instance;

const inUtc = strftime.utc();

/** A date with the `strftime` format that it is written in. */
export class Moment {
  readonly time: number;
  readonly format: string;

  constructor(time: number, format = '') {
    this.time = time;
    this.format = format;
  }

  toString(): string {
    return this.format === '' ? instantText(this.time) : inUtc(this.format, new Date(this.time));
  }
}

/** What `generate` gives. Ids follow from their serial numbers, so only the runs of those are kept. */
export class Ids {
  length = 0;
  readonly #idOf: (serial: number) => Value;
  readonly #runs: { index: number; serial: number }[] = [];

  constructor(idOf: (serial: number) => Value) {
    this.#idOf = idOf;
  }

  push(serial: number): void {
    const last = this.#runs.at(-1);
    if (!last || last.serial + this.length - last.index !== serial) this.#runs.push({ index: this.length, serial });
    this.length++;
  }

  at(index: number): Value {
    let [low, high] = [0, this.#runs.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if ((this.#runs[middle]?.index ?? 0) <= index) low = middle;
      else high = middle - 1;
    }
    const run = this.#runs[low];
    return run ? this.#idOf(run.serial + index - run.index) : null;
  }

  toArray(): Value[] {
    return Array.from({ length: this.length }, (_, index) => this.at(index));
  }
}

export function describe(value: Value | undefined): string {
  if (typeof value === 'string') return `the text ${JSON.stringify(value.slice(0, 40))}`;
  if (typeof value === 'function') return 'a lambda';
  if (value instanceof Moment) return 'a date';
  if (value instanceof Entity || value instanceof Instance) return 'an entity';
  return typeof value === 'object' && value !== null ? 'a collection' : String(value ?? null);
}

export function expected(span: Span, what: string, value: Value | undefined): never {
  return fail('bobcat/value', span, { expected: what, found: describe(value) });
}

export function wholeNumber(
  value: Value | undefined,
  span: Span,
  what: string,
  min = -Number.MAX_SAFE_INTEGER,
  max = Number.MAX_SAFE_INTEGER,
): number {
  if (typeof value === 'number' && Number.isInteger(value) && value >= min && value <= max) return value;
  const bounds = [min > -Number.MAX_SAFE_INTEGER ? ` from ${min}` : '', max < Number.MAX_SAFE_INTEGER ? ` to ${max}` : ''];
  return expected(span, `a whole number${bounds.join('')} as ${what}`, value);
}

export function anyNumber(value: Value | undefined, span: Span, what: string): number {
  return typeof value === 'number' ? value : expected(span, `a number as ${what}`, value);
}

/** The longest text, and the most values in one field. */
export const maxLength = 10_000_000;
