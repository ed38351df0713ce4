import { must } from '../nulls.ts';
import { dayOfYear, weekOf } from './calendar.ts';
import { dayNames, type Field, monthNames, tokensOf } from './pattern.ts';

const numeric: Readonly<Record<string, (date: Date) => number>> = {
  y: (date) => date.getFullYear(),
  Y: (date) => weekOf(date).year,
  M: (date) => date.getMonth() + 1,
  L: (date) => date.getMonth() + 1,
  w: (date) => weekOf(date).week,
  W: (date) => Math.ceil((date.getDate() + 6 - date.getDay()) / 7),
  D: dayOfYear,
  d: (date) => date.getDate(),
  F: (date) => Math.ceil(date.getDate() / 7),
  u: (date) => date.getDay() || 7,
  H: (date) => date.getHours(),
  k: (date) => date.getHours() || 24,
  K: (date) => date.getHours() % 12,
  h: (date) => date.getHours() % 12 || 12,
  m: (date) => date.getMinutes(),
  s: (date) => date.getSeconds(),
  S: (date) => date.getMilliseconds(),
};

/** Writes a date by a SimpleDateFormat pattern, in English and in the server's zone. */
export function format(date: Date | null, pattern: string | null): string {
  const value = must(date);
  let result = '';
  for (const token of tokensOf(must(pattern))) result += typeof token === 'string' ? token : formatField(value, token);
  return result;
}

function formatField(date: Date, { letter, width }: Field): string {
  const name = (full = ''): string => (width > 3 ? full : full.slice(0, 3));
  if ((letter === 'M' || letter === 'L') && width > 2) return name(monthNames[date.getMonth()]);
  const number = numeric[letter]?.(date);
  if (number !== undefined) return pad(width === 2 && (letter === 'y' || letter === 'Y') ? number % 100 : number, width);
  if (letter === 'E') return name(dayNames[date.getDay()]);
  if (letter === 'a') return date.getHours() < 12 ? 'AM' : 'PM';
  if (letter === 'G') return date.getFullYear() > 0 ? 'AD' : 'BC';
  if (letter === 'z') return zoneName(date, width > 3 ? 'long' : 'short');
  const offset = -Math.trunc(date.getTimezoneOffset());
  if (letter === 'X' && offset === 0) return 'Z';
  const hours = (offset < 0 ? '-' : '+') + pad(Math.trunc(Math.abs(offset) / 60), 2);
  return letter === 'X' && width === 1 ? hours : hours + (letter === 'X' && width > 2 ? ':' : '') + pad(Math.abs(offset) % 60, 2);
}

const zoneNames = new Map<string, string>();

/** Kept by offset, as making an `Intl` formatter takes long. */
function zoneName(date: Date, timeZoneName: 'long' | 'short'): string {
  const key = `${timeZoneName} ${date.getTimezoneOffset()}`;
  const name = zoneNames.get(key) ?? new Intl.DateTimeFormat('en-US', { timeZoneName }).formatToParts(date).at(-1)?.value ?? '';
  zoneNames.set(key, name);
  return name;
}

function pad(number: number, width: number): string {
  return String(number).padStart(width, '0');
}
