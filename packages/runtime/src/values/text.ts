import { format } from './dates/format.ts';
import { isEntity } from './equality.ts';
import { shortestFloat } from './floats.ts';

/** A value as it reads when joined to a string. */
export function text(value: unknown): string {
  if (typeof value === 'string') return value;
  if (typeof value === 'number') return String(withoutFloatNoise(value));
  if (value === null || value === undefined) return 'null';
  if (Array.isArray(value)) return `[${value.map(text).join(', ')}]`;
  if (value instanceof Date) return format(value, 'EEE MMM dd HH:mm:ss zzz yyyy');
  return isEntity(value) ? value.id : String(value);
}

/** For a number whose type is not known: one that is exactly a Float, and has a long tail of digits, is taken for a Float. */
export function withoutFloatNoise(value: number): number {
  return !Number.isInteger(value) && Math.fround(value) === value && Number(value.toPrecision(12)) !== value ? shortestFloat(value) : value;
}
