import { escapeHtml as escape } from './html.ts';
import { must } from './nulls.ts';
import { Regex, withoutTrailingBlanks } from './regex/regex.ts';
import { ValueError } from './value-error.ts';

type Value = string | null;

export function length(text: Value): number {
  return must(text).length;
}

export function isEmpty(text: Value): boolean {
  return must(text) === '';
}

export function isNullOrEmpty(text: Value): boolean {
  return !text;
}

/** Letters, digits and dashes, which need no escape in an address. */
export function isCleanUrl(text: Value): boolean {
  return /^[a-z\d-]*$/i.test(must(text));
}

export function isBlank(text: Value): boolean {
  return strip(text) === '';
}

export function contains(text: Value, part: Value): boolean {
  return must(text).includes(must(part));
}

export function startsWith(text: Value, prefix: Value, offset: number | null = 0): boolean {
  return must(text).startsWith(must(prefix), must(offset)) && must(offset) >= 0;
}

export function endsWith(text: Value, suffix: Value): boolean {
  return must(text).endsWith(must(suffix));
}

export function indexOf(text: Value, part: Value, from: number | null = 0): number {
  return must(text).indexOf(must(part), must(from));
}

export function lastIndexOf(text: Value, part: Value, from: number | null = Infinity): number {
  return must(from) < 0 ? -1 : must(text).lastIndexOf(must(part), must(from));
}

export function charAt(text: Value, index: number | null): string {
  return substring(text, index, must(index) + 1);
}

export function substring(text: Value, from: number | null, to: number | null = length(text)): string {
  const [start, end, size] = [must(from), must(to), length(text)];
  if (start < 0 || start > end || end > size)
    throw new ValueError(`A string of ${size} characters has no part from ${start} up to ${end}.`);
  return must(text).slice(start, end);
}

export function equalsIgnoreCase(text: Value, other: Value): boolean {
  return toUpperCase(text).toLowerCase() === other?.toUpperCase().toLowerCase();
}

/** The difference of the first characters that differ, or else of the lengths. */
export function compareTo(text: Value, other: Value): number {
  const [a, b] = [must(text), must(other)];
  for (let index = 0; index < Math.min(a.length, b.length); index++) {
    if (a[index] !== b[index]) return a.charCodeAt(index) - b.charCodeAt(index);
  }
  return a.length - b.length;
}

export function compareToIgnoreCase(text: Value, other: Value): number {
  return compareTo(toLowerCase(text), toLowerCase(other));
}

/** The number that Java gives, as applications store it. */
export function hashCode(text: Value): number {
  const characters = must(text);
  let hash = 0;
  for (let index = 0; index < characters.length; index++) hash = (Math.imul(hash, 31) + characters.charCodeAt(index)) | 0;
  return hash;
}

export function toUpperCase(text: Value): string {
  return must(text).toUpperCase();
}

export function toLowerCase(text: Value): string {
  return must(text).toLowerCase();
}

/** Removes spaces and control characters from both ends. */
export function trim(text: Value): string {
  const characters = must(text);
  let [start, end] = [0, characters.length];
  while (start < end && characters.charCodeAt(start) <= 32) start++;
  while (start < end && characters.charCodeAt(end - 1) <= 32) end--;
  return characters.slice(start, end);
}

/** Removes every kind of Unicode white space from both ends. */
export function strip(text: Value): string {
  return must(text).trim();
}

export function concat(text: Value, other: Value): string {
  return must(text) + must(other);
}

export function repeat(text: Value, count: number | null): string {
  if (must(count) < 0) throw new ValueError(`A string cannot be repeated ${count} times.`);
  return must(text).repeat(must(count));
}

/** Every occurrence, with both arguments taken literally. */
export function replace(text: Value, part: Value, replacement: Value): string {
  const literal = must(replacement);
  return must(text).replaceAll(must(part), () => literal);
}

export function replaceAll(text: Value, pattern: Value, replacement: Value): string {
  return new Regex(pattern).replaceAll(replacement, text);
}

export function replaceFirst(text: Value, pattern: Value, replacement: Value): string {
  return new Regex(pattern).replaceFirst(replacement, text);
}

export function matches(text: Value, pattern: Value): boolean {
  return new Regex(pattern).match(text);
}

/** Around a literal separator, or without one into characters. */
export function split(text: Value, separator: Value = ''): string[] {
  return must(separator) === '' ? [...must(text)] : withoutTrailingBlanks(must(text).split(must(separator)));
}

export function parseInt(text: Value): number | null {
  const value = parseLong(text);
  return value !== null && (value | 0) === value ? value : null;
}

export function parseLong(text: Value): number | null {
  return /^[+-]?\d+$/.test(must(text)) && Number.isSafeInteger(Number(text)) ? Number(text) + 0 : null;
}

export function parseFloat(text: Value): number | null {
  const value = parseDouble(text);
  return value === null ? null : Math.fround(value);
}

export function parseDouble(text: Value): number | null {
  const digits = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?)[fd]?$/i.exec(trim(text))?.[1];
  return digits === undefined ? null : Number(digits);
}

export function parseBool(text: Value): boolean {
  return toLowerCase(text) === 'true';
}

export function escapeHtml(text: Value): string {
  return escape(must(text));
}

const shortEscapes: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t', '\\': '\\\\', '"': '\\"', "'": "\\'", '/': '\\/' };

/** For the inside of any JavaScript string literal, also one in a `<script>` element. */
export function escapeJavaScript(text: Value): string {
  return must(text).replace(
    /[^ -~]|["'\\/<>&`$]/g,
    (each) => shortEscapes[each] ?? `\\u${each.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

export function isEmail(text: Value): boolean {
  return (
    length(text) <= 254 && /^[\p{L}\p{N}.!#$%&'*+/=?^_`{|}~-]+@(?:(?:[\p{L}\p{N}-]+\.)+[\p{L}\p{N}-]{2,}|\[[\d.]+\])$/u.test(must(text))
  );
}

export function isUrl(text: Value): boolean {
  return /^(?:https?|ftp):\/\/\S+$/i.test(must(text)) && URL.canParse(must(text));
}

export function url(text: Value): Value {
  return text;
}
