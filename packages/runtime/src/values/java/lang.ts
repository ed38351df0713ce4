import { sleep } from '../../webdriver/hooks.ts';
import { concat } from '../collections.ts';
import { doubleText } from '../floats.ts';
import { must } from '../nulls.ts';
import * as numbers from '../numbers.ts';
import * as strings from '../strings.ts';
import { text, withoutFloatNoise } from '../text.ts';
import { quoted, ValueError } from '../value-error.ts';
import { format } from './format.ts';

type Numeric = number | null;

export const JavaString = {
  format,
  valueOf: text,
  join: (separator: string | null, items: readonly unknown[] | null): string => concat(items, separator),
};

export class JavaStringBuilder {
  private content: string;

  constructor(content: string | null = '') {
    this.content = must(content);
  }

  append(value: unknown): JavaStringBuilder {
    this.content += text(value);
    return this;
  }

  appendDecimal(value: Numeric): JavaStringBuilder {
    return this.append(doubleText(value === null ? null : withoutFloatNoise(value)));
  }

  insert(index: Numeric, value: unknown): JavaStringBuilder {
    this.content = strings.substring(this.content, 0, index) + text(value) + strings.substring(this.content, index);
    return this;
  }

  reverse(): JavaStringBuilder {
    this.content = [...this.content].reverse().join('');
    return this;
  }

  length(): number {
    return this.content.length;
  }

  toString(): string {
    return this.content;
  }
}

function unary(compute: (value: number) => number): (value: Numeric) => number {
  return (value) => compute(must(value));
}

function binary(compute: (a: number, b: number) => number): (a: Numeric, b: Numeric) => number {
  return (a, b) => compute(must(a), must(b));
}

function floorMod(a: number, b: number): number {
  const rest = numbers.remainder(a, b);
  return rest !== 0 && rest < 0 !== b < 0 ? rest + b : rest;
}

export const JavaMath = {
  PI: Math.PI,
  E: Math.E,
  random: (): number => Math.random(),
  abs: numbers.abs,
  min: numbers.min,
  max: numbers.max,
  round: unary((value) => numbers.longValue(Math.round(value))),
  floor: unary(Math.floor),
  ceil: unary(Math.ceil),
  signum: unary(Math.sign),
  sqrt: unary(Math.sqrt),
  cbrt: unary(Math.cbrt),
  exp: unary(Math.exp),
  log: unary(Math.log),
  log10: unary(Math.log10),
  sin: unary(Math.sin),
  cos: unary(Math.cos),
  tan: unary(Math.tan),
  asin: unary(Math.asin),
  acos: unary(Math.acos),
  atan: unary(Math.atan),
  toRadians: unary((degrees) => (degrees / 180) * Math.PI),
  toDegrees: unary((radians) => (radians * 180) / Math.PI),
  pow: binary(Math.pow),
  atan2: binary(Math.atan2),
  hypot: binary(Math.hypot),
  floorMod: binary(floorMod),
  floorDiv: binary((a, b) => numbers.divide(a - floorMod(a, b), b)),
};

function strictly(parse: (digits: string | null) => number | null, what: string): (digits: string | null) => number {
  return (digits) => {
    const value = parse(digits);
    if (value === null) throw new ValueError(`${quoted(must(digits))} is not ${what}.`);
    return value;
  };
}

export const JavaInteger = {
  MAX_VALUE: 2 ** 31 - 1,
  MIN_VALUE: -(2 ** 31),
  toHexString: (value: Numeric): string => (must(value) >>> 0).toString(16),
  toBinaryString: (value: Numeric): string => (must(value) >>> 0).toString(2),
  parseInt: strictly(strings.parseInt, 'an Int'),
};

export const JavaLong = { parseLong: strictly(strings.parseLong, 'a Long') };
export const JavaFloat = { parseFloat: strictly(strings.parseFloat, 'a Float') };
export const JavaDouble = { parseDouble: strictly(strings.parseDouble, 'a Double') };

export const JavaThread = { sleep };

export const JavaSystem = {
  currentTimeMillis: (): number => Date.now(),
  nanoTime: (): number => Math.round(performance.now() * 1e6),
  lineSeparator: (): string => '\n',
};
