import { formatDate } from './date-format.ts';
import { grouped, roundTo } from './numbers.ts';

export function substring(text: string, start: number, end: number): string {
  if (start < 0 || end > text.length || start > end) throw new Error(`the range from ${start} to ${end} lies outside '${text}'`);
  return text.slice(start, end);
}

export function compareText(a: string, b: string): number {
  for (let index = 0; index < Math.min(a.length, b.length); index++)
    if (a[index] !== b[index]) return a.charCodeAt(index) - b.charCodeAt(index);
  return a.length - b.length;
}

export function hashCode(text: string): number {
  let hash = 0;
  for (let index = 0; index < text.length; index++) hash = (Math.imul(hash, 31) + text.charCodeAt(index)) | 0;
  return hash;
}

export function replace(text: string, old: string, replacement: string): string {
  return text.includes(old) ? text.replaceAll(old, () => replacement) : text;
}

const compiled = new Map<string, RegExp>();

function regexOf(pattern: string, flags: string): RegExp {
  if (compiled.size > 1000) compiled.clear();
  const key = `${flags}/${pattern}`;
  const regex =
    compiled.get(key) ??
    new RegExp(pattern.replace('(?i)', ''), flags + (pattern.includes('(?i)') ? 'i' : '') + (/\\p\{/i.test(pattern) ? 'u' : ''));
  compiled.set(key, regex);
  return regex;
}

export function matches(text: string, pattern: string): boolean {
  return regexOf(`^(?:${pattern})$`, '').test(text);
}

export function replaceMatches(text: string, pattern: string, replacement: string, flags: string): string {
  const native = replacement.replace(/\\(.)|\$0/gs, (_, escaped?: string) =>
    escaped === undefined ? '$&' : escaped === '$' ? '$$' : escaped,
  );
  return text.replace(regexOf(pattern, flags), native);
}

/** Java drops empty parts at the end, and keeps no groups. */
export function split(text: string, pattern: string): string[] {
  const parts: string[] = [];
  let start = 0;
  for (const match of text.matchAll(regexOf(pattern, 'g'))) {
    if (match[0] === '' && match.index === 0) continue;
    parts.push(text.slice(start, match.index));
    start = match.index + match[0].length;
  }
  parts.push(text.slice(start));
  while (text !== '' && parts.at(-1) === '') parts.pop();
  return parts;
}

const datePatterns: Readonly<Record<string, string | undefined>> = {
  Y: 'yyyy',
  y: 'yy',
  m: 'MM',
  d: 'dd',
  e: 'd',
  H: 'HH',
  M: 'mm',
  S: 'ss',
  B: 'MMMM',
  b: 'MMM',
  A: 'EEEE',
  a: 'EEE',
  F: 'yyyy-MM-dd',
  T: 'HH:mm:ss',
  R: 'HH:mm',
};

/** `String.format`. Each argument comes as its value and its text, since only the compiler knows a double from an int. */
export function format(locale: string, pattern: string, values: readonly (readonly [unknown, string])[]): string {
  let next = 0;
  return pattern.replace(/%(?:(\d+)\$)?([-0,+ ]*)(\d+)?(?:\.(\d+))?(t?.)/g, (whole, ...parts: (string | undefined)[]) => {
    const [position, flags = '', width = '0', precision, kind = ''] = parts;
    if (kind === '%' || kind === 'n') return kind === '%' ? '%' : '\n';
    const argument = values[position ? Number(position) - 1 : next++];
    if (!argument) throw new Error(`the format '${pattern}' has no argument for ${whole}`);
    const [value, shown] = argument;
    const date = kind.length > 1 ? datePatterns[kind.charAt(1)] : undefined;
    let text: string;
    if ('sSbc'.includes(kind) || value === null)
      text = (kind === 'S' ? shown.toUpperCase() : shown).slice(0, precision ? Number(precision) : undefined);
    else if (typeof value !== 'number' || (kind === 'd' && !Number.isInteger(value))) throw new Error(`${whole} cannot format ${shown}`);
    else if (date) text = formatDate(value, date, locale);
    else if (kind === 'x' || kind === 'X') text = kind === 'x' ? value.toString(16) : value.toString(16).toUpperCase();
    else if (kind === 'd' || kind === 'f') text = numberText(value, kind === 'd' ? 0 : Number(precision ?? 6), flags, locale);
    else throw new Error(`the format ${whole} is not supported`);
    if (flags.includes('0')) return text.replace(/^[+-]?/, (sign) => sign + '0'.repeat(Math.max(0, Number(width) - text.length)));
    return flags.includes('-') ? text.padEnd(Number(width)) : text.padStart(Number(width));
  });
}

function numberText(value: number, places: number, flags: string, locale: string): string {
  const [whole = '', fraction] = (places === 0 && Number.isInteger(value) ? Math.abs(value) : roundTo(Math.abs(value), places, 'HALF_UP'))
    .toFixed(places)
    .split('.');
  const text = `${value < 0 ? '-' : flags.includes('+') ? '+' : ''}${flags.includes(',') ? grouped(whole) : whole}${fraction ? `.${fraction}` : ''}`;
  return locale === 'DE' ? text.replace(/[.,]/g, (mark) => (mark === '.' ? ',' : '.')) : text;
}
