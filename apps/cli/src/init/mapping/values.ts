import type { Column } from '../source/database.ts';

export type ValueType = 'Bool' | 'Int' | 'Long' | 'Float' | 'Date' | 'DateTime' | 'Time' | 'String' | 'Text' | 'File';

/** The types that may stand for a column, best first. The first that holds all its values is taken. */
const candidates: readonly (readonly [RegExp, readonly ValueType[]])[] = [
  [/\[\]$/, []],
  [/^(bool|boolean|tinyint\(1\)|bit|bit\(1\))$/, ['Bool', 'Int']],
  [/^(bigint|int8|int(\(\d+\))? unsigned|unsigned big int)/, ['Long']],
  [/^((tiny|small|medium)?int(eger|[24])?|year)\b/, ['Int', 'Long']],
  [/^(decimal|numeric|number)\(\d+(, ?0)?\)/, ['Int', 'Long']],
  [/^(decimal|numeric|number|real|float|double)/, ['Float']],
  [/^date$/, ['Date', 'DateTime', 'Long']],
  [/^(datetime|timestamp)/, ['DateTime', 'Long']],
  [/^time(\(\d\))?( without time zone)?$/, ['Time']],
  [/blob|bytea|binary/, ['File']],
];

export const textTypes = /^(?!.*\[\]$)(.*(char|text|clob|string)|uuid$|$)/;

export function candidatesFor({ type }: Column): ValueType[] {
  return [...(candidates.find(([pattern]) => pattern.test(type))?.[1] ?? []), 'String', 'Text', 'File'];
}

/** Gives a value as a property of that type holds it, or nothing if it cannot. */
export function convert(value: unknown, type: ValueType, column: Column): unknown {
  if (type === 'File') return Buffer.isBuffer(value) ? value : Buffer.from(textOf(value));
  if (Buffer.isBuffer(value) && !column.type.startsWith('bit')) return undefined;
  const text = Buffer.isBuffer(value) ? BigInt(`0x0${value.toString('hex')}`).toString() : textOf(value);
  const number = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(text) ? Number(text) : NaN;
  if (type === 'String') return text.includes('\n') ? undefined : text;
  if (type === 'Text') return text;
  // MySQL's zero dates, and the empty cells of a CSV file that was imported into SQLite, mean no value.
  if (text === '' || text.startsWith('0000-00-00')) return null;
  switch (type) {
    case 'Bool':
      return /^(1|t|true)$/i.test(text) ? true : /^(0|f|false)$/i.test(text) ? false : undefined;
    case 'Int':
      return (number | 0) === number ? number : undefined;
    case 'Long':
      return Number.isSafeInteger(number) ? number : undefined;
    case 'Float':
      // A measurement may be rounded, and an amount may not.
      return Number.isFinite(Math.fround(number)) && (isExact(number) || /^(real|float|double)/.test(column.type)) ? number : undefined;
    case 'Time':
      return /^([01]\d|2[0-3]):[0-5]\d(:[0-5]\d(\.\d+)?)?$/.test(text) ? new Date(`1970-01-01T${text}`) : undefined;
    default:
      return momentOf(text, type, column);
  }
}

/** Whether a Float, which has 24 bits, is read back as this number. */
export function isExact(number: number): boolean {
  for (let digits = 1; digits <= 9; digits++) {
    const shortest = Number(Math.fround(number).toPrecision(digits));
    if (Math.fround(shortest) === Math.fround(number)) return shortest === number;
  }
  return false;
}

export function textOf(value: unknown): string {
  return Buffer.isBuffer(value) ? value.toString('hex') : typeof value === 'object' ? JSON.stringify(value) : String(value);
}

/** A time without a zone is taken as local, so that pages show it as the database does. */
function momentOf(text: string, type: 'Date' | 'DateTime', column: Column): Date | undefined {
  const [, day, time = '00:00', zone] =
    /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?) ?(Z|[-+]\d\d(?::?\d\d)?)?)?$/.exec(text) ?? [];
  if (!day || day < '0001' || (type === 'Date' && (zone || /[1-9]/.test(time)))) return undefined;
  const offset = zone?.replace(/^([-+]\d\d):?(\d\d)?$/, (_, hours: string, minutes = '00') => `${hours}:${minutes}`);
  const moment = new Date(`${day}T${time}${offset ?? (column.type.includes('with time zone') ? 'Z' : '')}`);
  // JavaScript takes 30 February for a day in March.
  return !Number.isNaN(moment.getTime()) && new Date(day).toISOString().startsWith(day) ? moment : undefined;
}
