import { withoutFloatNoise } from '../values/text.ts';
import type { Analyzer } from './analysis/analyzer.ts';
import type { FieldDefinition } from './definition.ts';
import { longestTerm } from './words.ts';

export interface Field extends Omit<FieldDefinition, 'analyzer' | 'path' | 'boost'> {
  readonly tag: string;
  readonly analyzer: Analyzer;
  readonly boost: number;
  readonly steps: readonly { readonly property: string; readonly subclass?: string }[];
}

/** A value as a searcher keeps it. A date is in the server's zone, as `2031-05-09T14:30:00`. */
export function textOf(value: unknown): string {
  if (value instanceof Date) return new Date(value.getTime() - value.getTimezoneOffset() * 60_000).toISOString().slice(0, 19);
  return typeof value === 'number' && !Number.isInteger(value) ? String(withoutFloatNoise(value)) : String(value ?? '');
}

export const hasWords = ({ kind }: Field): boolean => kind === 'text' || kind === 'exact';

/** The one spelling of a number, date or time, if `text` is one. A date may lack its later parts, and its dashes. */
export function canonical({ kind }: Field, text: string): string | undefined {
  if (kind === 'number') return /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(text) ? String(Number(text)) : undefined;
  if (kind === 'time') return /(?:^|T)(\d\d:\d\d(:\d\d)?)$/.exec(text)?.[1];
  const dashed = text.replace(/^(\d{4})(\d\d)(\d\d)$/, '$1-$2-$3');
  return /^\d{4}(-\d\d(-\d\d(T\d\d:\d\d(:\d\d)?)?)?)?$/.test(dashed) ? dashed.slice(0, kind === 'date' ? 10 : 19) : undefined;
}

/** Text that orders as the value does, for ranges and sorting. */
export function orderKey(field: Field, text: string): string | undefined {
  // No database stores a NUL or half a surrogate pair as it is.
  const storable = (part: string): string => Buffer.from(part).toString().replaceAll('\0', ' ');
  if (hasWords(field)) return storable(field.kind === 'text' ? text.trim().toLowerCase().slice(0, 64) : text.slice(0, longestTerm));
  const value = canonical(field, text);
  if (field.kind !== 'number' || value === undefined) return value;
  const bytes = Buffer.alloc(8);
  bytes.writeDoubleBE(Number(value));
  const bits = bytes.readBigUInt64BE();
  return (bits >> 63n ? BigInt.asUintN(64, ~bits) : bits | (1n << 63n)).toString(16).padStart(16, '0');
}

/** The inverse of `orderKey`, for a field that is not analysed. */
export function fromOrderKey({ kind }: Field, key: string): string {
  if (kind !== 'number') return key;
  const bits = BigInt(`0x${key}`);
  const bytes = Buffer.alloc(8);
  bytes.writeBigUInt64BE(bits >> 63n ? bits ^ (1n << 63n) : BigInt.asUintN(64, ~bits));
  return String(bytes.readDoubleBE());
}
