import type { Duration, Timer } from '@modelwright/core';
import type { EventTrigger } from '../bpmn/diagram.ts';

const fraction = String.raw`(\d+(?:[.,]\d+)?)`;
const isoDuration = new RegExp(
  String.raw`^P(?=.)(?:(\d+)Y)?(?:(\d+)M)?(?:(\d+)W)?(?:(\d+)D)?(?:T(?=.)(?:${fraction}H)?(?:${fraction}M)?(?:${fraction}S)?)?$`,
);
/** jBPM's own form: `1d 2h 30m`, or a bare number of milliseconds. */
const jbpmDuration = /^(?=\d)(?:(\d+)d ?)?(?:(\d+)h ?)?(?:(\d+)m(?!s) ?)?(?:(\d+)s ?)?(?:(\d+)(?:ms)?)?$/;
const isoMoment = /^(\d{4})-(\d\d)-(\d\d)(?:T\d\d:\d\d(?::\d\d(?:\.\d+)?)?(?:Z|[+-]\d\d:\d\d)?)?$/;
/** A thousand years, which keeps every moment within what dates can hold. */
const mostDays = 365_250;

/** A timer's time, if it can be read. */
export function parseTimer({ kind, text }: NonNullable<EventTrigger['time']>): Timer | undefined {
  if (kind === 'date') return isMoment(text) ? { kind, at: text } : undefined;
  if (kind === 'duration') {
    const after = parseDuration(text);
    return after && { kind, after };
  }
  const [, count, from, period = text] = /^R(\d*)\/(?:([^/]+)\/)?([^/]+)$/.exec(text) ?? [];
  const every = parseDuration(period);
  const times = count ? Number(count) : undefined;
  if (!every || every.months + every.days + every.milliseconds === 0 || (from !== undefined && !isMoment(from))) return undefined;
  return times === undefined || (times > 0 && Number.isSafeInteger(times)) ? { kind, every, times, from } : undefined;
}

function parseDuration(text: string): Duration | undefined {
  const numbers = (match: RegExpExecArray | null): number[] | undefined =>
    match?.slice(1).map((part?: string) => Number(part?.replace(',', '.') ?? 0));
  const short = numbers(jbpmDuration.exec(text));
  const parts = numbers(isoDuration.exec(text)) ?? (short && [0, 0, 0, ...short]);
  if (!parts) return undefined;
  const [years = 0, months = 0, weeks = 0, days = 0, hours = 0, minutes = 0, seconds = 0, rest = 0] = parts;
  const milliseconds = Math.round(((hours * 60 + minutes) * 60 + seconds) * 1000 + rest);
  const duration = { months: years * 12 + months, days: weeks * 7 + days, milliseconds };
  return duration.months * 30 + duration.days + milliseconds / 86_400_000 <= mostDays ? duration : undefined;
}

function isMoment(text: string): boolean {
  const [, year, month, day] = isoMoment.exec(text)?.map(Number) ?? [];
  if (year === undefined || month === undefined || Number.isNaN(Date.parse(text))) return false;
  // Date.parse lets 30 February pass.
  return new Date(Date.UTC(year, month - 1, day)).getUTCDate() === day;
}
