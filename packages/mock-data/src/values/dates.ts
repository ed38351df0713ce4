import type { DateSteps, DateUnit, Moment } from '../plan.ts';

export const day = 86_400_000;

export function startOfDay(time: number): number {
  return Math.floor(time / day) * day;
}

/** A month after 31 January is the last day of February. */
export function addTo(time: number, amount: number, unit: DateUnit): number {
  if (unit === 'days' || unit === 'weeks') return time + amount * (unit === 'days' ? day : 7 * day);
  const date = new Date(time);
  const dayOfMonth = date.getUTCDate();
  date.setUTCMonth(date.getUTCMonth() + amount * (unit === 'months' ? 1 : 12));
  if (date.getUTCDate() !== dayOfMonth) date.setUTCDate(0);
  return date.getTime();
}

export function resolveMoment(moment: Moment, now: number): number {
  return typeof moment === 'number' ? moment : addTo(now, moment.amount, moment.unit);
}

export function countSteps({ from, to, step, unit }: DateSteps, now: number): number {
  const [start, end] = [startOfDay(resolveMoment(from, now)), startOfDay(resolveMoment(to, now))];
  const longest = { days: 1, weeks: 7, months: 31, years: 366 }[unit] * day;
  let count = Math.max(0, Math.floor((end - start) / (longest * step)));
  while (addTo(start, count * step, unit) <= end) count++;
  return count;
}

const isoShape = /^(\d{4})-(\d\d?)-(\d\d?)(?:[T ](\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d{1,9}))?)?\s*Z?(?:([+-])(\d\d):?(\d\d)?)?)?$/i;

/** Reads an ISO 8601 date, with or without a time. Without a zone it is in UTC, whatever the machine's zone. */
export function parseIsoDate(text: string): number | undefined {
  const match = isoShape.exec(text);
  if (!match) return undefined;
  const [year = 0, month = 0, date = 0, hours = 0, minutes = 0, seconds = 0] = match.slice(1, 7).map((part) => Number(part ?? 0));
  const midnight = new Date(0);
  midnight.setUTCFullYear(year, month - 1, date);
  if (midnight.getUTCMonth() !== month - 1 || midnight.getUTCDate() !== date || hours > 23 || minutes > 59 || seconds > 59)
    return undefined;
  const offset = (match[8] === '-' ? -1 : 1) * (Number(match[9] ?? 0) * 60 + Number(match[10] ?? 0));
  return midnight.getTime() + ((hours * 60 + minutes - offset) * 60 + seconds) * 1000 + Number((match[7] ?? '').padEnd(3, '0').slice(0, 3));
}

const cachedDays = 2 ** 16;
const dayNumbers = new Int32Array(cachedDays).fill(-(2 ** 31));
const dayTexts = new Array<string>(cachedDays).fill('');
const twoDigits = Array.from({ length: 60 }, (_, number) => String(number).padStart(2, '0'));

/** `2024-03-01`. Days repeat and `toISOString` is slow, so they are remembered. */
export function dateText(time: number): string {
  const number = Math.floor(time / day);
  const place = number & (cachedDays - 1);
  if (dayNumbers[place] !== number) {
    dayNumbers[place] = number;
    dayTexts[place] = new Date(time).toISOString().slice(0, -14);
  }
  return dayTexts[place] as string;
}

/** `09:30:00`. */
export function timeText(time: number): string {
  const seconds = ((time - startOfDay(time)) / 1000) | 0;
  return `${twoDigits[(seconds / 3600) | 0]}:${twoDigits[((seconds / 60) | 0) % 60]}:${twoDigits[seconds % 60]}`;
}

/** `2024-03-01T09:30:00Z`, with milliseconds if there are any. */
export function instantText(time: number): string {
  return time % 1000 === 0 ? `${dateText(time)}T${timeText(time)}Z` : new Date(time).toISOString();
}
