import { compare } from '../equality.ts';
import { must } from '../nulls.ts';
import { dayOfYear, daysInMonth, localDate } from './calendar.ts';
import { parse } from './parse.ts';

export { format } from './format.ts';
export { parse };

type Value = Date | null;
type Amount = number | null;

export const defaultPatterns = { Date: 'dd/MM/yyyy', DateTime: 'dd/MM/yyyy H:mm', Time: 'H:mm' } as const;

/** Seeding with a fixed date replaces this, so that rules about the present decide the same on any day. */
export const clock = { now: (): number => Date.now() };

export function now(): Date {
  return new Date(clock.now());
}

export function today(): Date {
  const date = now();
  return localDate(date.getFullYear(), date.getMonth(), date.getDate());
}

/** Whole years from `birth` until today. */
export function age(birth: Value): number {
  const [from, to] = [must(birth), now()];
  const hadBirthday = (to.getMonth() - from.getMonth() || to.getDate() - from.getDate()) >= 0;
  return to.getFullYear() - from.getFullYear() - (hadBirthday ? 0 : 1);
}

/** `Date(text, pattern)` and its kin. As in Java, text after the date is ignored. */
export function fromText(text: string | null, pattern: string | null): Value {
  return parse(text, pattern, { ignoreRest: true });
}

export const toDate = (text: string | null): Value => fromText(text, defaultPatterns.Date);
export const toDateTime = (text: string | null): Value => fromText(text, defaultPatterns.DateTime);
export const toTime = (text: string | null): Value => fromText(text, defaultPatterns.Time);

export const compareTo = (date: Value, other: Value): number => compare(date, other);
export const before = (date: Value, other: Value): boolean => compare(date, other) < 0;
export const after = (date: Value, other: Value): boolean => compare(date, other) > 0;

export const getTime = (date: Value): number => must(date).getTime();
export const getSecond = (date: Value): number => must(date).getSeconds();
export const getMinute = (date: Value): number => must(date).getMinutes();
export const getHour = (date: Value): number => must(date).getHours();
export const getDay = (date: Value): number => must(date).getDate();
/** Sunday is 1. */
export const getDayOfWeek = (date: Value): number => must(date).getDay() + 1;
export const getDayOfYear = (date: Value): number => dayOfYear(must(date));
/** January is 0. */
export const getMonth = (date: Value): number => must(date).getMonth();
export const getYear = (date: Value): number => must(date).getFullYear();

/** The only function that changes a date in place. */
export function setTime(date: Value, milliseconds: Amount): void {
  must(date).setTime(must(milliseconds));
}

export const addSeconds = (date: Value, amount: Amount): Date => new Date(getTime(date) + must(amount) * 1000);
export const addMinutes = (date: Value, amount: Amount): Date => addSeconds(date, must(amount) * 60);
export const addHours = (date: Value, amount: Amount): Date => addSeconds(date, must(amount) * 3600);
export const addWeeks = (date: Value, amount: Amount): Date => addDays(date, must(amount) * 7);
export const addYears = (date: Value, amount: Amount): Date => addMonths(date, must(amount) * 12);

/** Keeps the time of day when the clocks change. */
export function addDays(date: Value, amount: Amount): Date {
  const result = new Date(getTime(date));
  result.setDate(result.getDate() + must(amount));
  return result;
}

/** Stops at the end of a shorter month: a month after 31 January is the last of February. */
export function addMonths(date: Value, amount: Amount): Date {
  const result = new Date(getTime(date));
  const month = result.getMonth() + must(amount);
  result.setMonth(month, Math.min(result.getDate(), daysInMonth(result.getFullYear(), month)));
  return result;
}

/** What JavaScript's `Date` constructor reads. */
export function toIsoText(date: Date | null): string | null {
  return date?.toISOString() ?? null;
}
