import { intValue, longValue } from '../numbers.ts';
import { parseDouble } from '../strings.ts';
import { text } from '../text.ts';

/** Safe inside a `<script>` element too. */
export function scalar(value: string | number | boolean | null): string {
  if (typeof value !== 'string') return text(value);
  return JSON.stringify(value).replaceAll('</', '<\\/').replaceAll('<!--', '\\u003c!--');
}

export function toBoolean(value: unknown): boolean | null {
  return /^(?:true|false)$/i.test(text(value)) ? text(value).toLowerCase() === 'true' : null;
}

export function toNumber(value: unknown): number | null {
  return typeof value === 'number' ? value : typeof value === 'string' ? parseDouble(value) : null;
}

export function toLong(value: unknown): number | null {
  const number = toNumber(value);
  return number !== null && Math.abs(number) <= Number.MAX_SAFE_INTEGER ? longValue(number) : null;
}

export function toInt(value: unknown): number | null {
  const number = toLong(value);
  return number !== null && intValue(number) === number ? number : null;
}
