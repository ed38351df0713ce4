import { daysInMonth } from '../values/dates/calendar.ts';
import type { Duration, Timer } from './graph.ts';

/** Months and days go by the server's calendar: a month after 31 January is the end of February. */
export function later(from: number, { months, days, milliseconds }: Duration, times = 1): number {
  if (months === 0 && days === 0) return from + milliseconds * times;
  const date = new Date(from);
  const [year, month] = [date.getFullYear(), date.getMonth() + months * times];
  date.setFullYear(year, month, Math.min(date.getDate(), daysInMonth(year, month)) + days * times);
  return date.getTime() + milliseconds * times;
}

/** JavaScript reads a date without a time as UTC. */
const momentOf = (text: string): number => Date.parse(text.includes('T') ? text : `${text}T00:00`);

/** When a timer fires: `count` periods after `since`. Counting from one moment keeps monthly timers on their day. */
export interface Schedule {
  readonly since: number;
  readonly count: number;
  readonly due: number;
}

export function firstFiring(timer: Timer, now: number): Schedule {
  if (timer.kind === 'date') return { since: now, count: 0, due: momentOf(timer.at) };
  if (timer.kind === 'duration') return { since: now, count: 0, due: later(now, timer.after) };
  if (timer.from === undefined) return { since: now, count: 1, due: later(now, timer.every) };
  const first = { since: momentOf(timer.from), count: 0, due: momentOf(timer.from) };
  return timer.times === undefined && first.due < now ? firstAfter(timer.every, first, now) : first;
}

/** A cycle with a count makes up for every firing that it missed; an endless one goes on with the next that is still ahead. */
export function nextFiring(timer: Timer, last: Schedule, now: number): Schedule | undefined {
  if (timer.kind !== 'cycle') return undefined;
  if (timer.times === undefined) return firstAfter(timer.every, last, now);
  const fired = last.count + (timer.from === undefined ? 0 : 1);
  return fired < timer.times
    ? { since: last.since, count: last.count + 1, due: later(last.since, timer.every, last.count + 1) }
    : undefined;
}

function firstAfter(every: Duration, { since, count: done }: Schedule, now: number): Schedule {
  const longestPeriod = (every.months * 31 + every.days) * 25 * 3_600_000 + every.milliseconds;
  let count = Math.max(done + 1, Math.floor((now - since) / longestPeriod));
  while (later(since, every, count) <= now) count++;
  return { since, count, due: later(since, every, count) };
}

export function parseDuration(text: string): Duration | undefined {
  const match = /^P(?=.)(?:(\d+)Y)?(?:(\d+)M)?(?:(\d+)W)?(?:(\d+)D)?(?:T(?=.)(?:(\d+)H)?(?:(\d+)M)?(?:(\d+(?:\.\d+)?)S)?)?$/.exec(text);
  if (!match) return undefined;
  const [years = 0, months = 0, weeks = 0, days = 0, hours = 0, minutes = 0, seconds = 0] = match
    .slice(1)
    .map((part?: string) => Number(part ?? 0));
  return { months: years * 12 + months, days: weeks * 7 + days, milliseconds: Math.round(((hours * 60 + minutes) * 60 + seconds) * 1000) };
}
