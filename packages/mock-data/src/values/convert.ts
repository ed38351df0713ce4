import { closest } from '@modelwright/core';
import { ValueError } from '../mock-data-error.ts';
import type { FileValue, Value } from '../plan.ts';
import { uuidShape } from '../random/ids.ts';
import { isText, looseName, type Column } from './columns.ts';
import { dateText, day, instantText, parseIsoDate, startOfDay } from './dates.ts';
import { asFloat } from './numbers.ts';

export type Converter = (value: Value) => Value;

const truths = new Map<string, boolean>([
  ...['true', 'yes', 'y', 't', '1', 'wahr', 'ja', 'vrai'].map((word): [string, boolean] => [word, true]),
  ...['false', 'no', 'n', 'f', '0', 'falsch', 'nein', 'faux'].map((word): [string, boolean] => [word, false]),
]);

/** Turns values into what a property holds, or throws a ValueError that says why not. `dates`: numbers are instants. */
export function converterFor(column: Column, dates = false): Converter {
  const one = single(column, dates);
  const text = isText(column);
  const convert: Converter = (value) => (value === null || (!text && typeof value === 'string' && value.trim() === '') ? null : one(value));
  if (!column.many) return convert;
  return (value) => [...new Set((Array.isArray(value) ? value : [value]).map(convert))].filter((item) => item !== null);
}

export function isFile(value: Value): value is FileValue {
  return typeof value === 'object' && value !== null && 'read' in value;
}

export function describeValue(value: Value): string {
  if (typeof value === 'string') return `'${value.length > 60 ? `${value.slice(0, 60)}…` : value}'`;
  if (isFile(value)) return `the file '${value.name}'`;
  return Array.isArray(value) ? 'a list' : String(value);
}

function single(column: Column, dates: boolean): Converter {
  switch (column.type) {
    case 'Int':
    case 'Long': {
      const limit = column.type === 'Int' ? 2 ** 31 : 2 ** 53;
      return (value) => {
        const number = toNumber(value);
        if (!Number.isInteger(number)) refuse(value, 'a whole number');
        return number < limit && number >= -limit ? number + 0 : refuse(value, `within the range of ${column.type}`);
      };
    }
    case 'Float':
      return (value) =>
        Number.isFinite(Math.fround(toNumber(value))) ? asFloat(toNumber(value)) : refuse(value, 'within the range of Float');
    case 'Double':
      return toNumber;
    case 'Bool':
      return (value) =>
        typeof value === 'boolean' ? value : (truths.get(String(value).trim().toLowerCase()) ?? refuse(value, 'true or false'));
    case 'Date':
      // The day that was written is meant, whatever zone follows it.
      return (value) => startOfDay(toInstant(typeof value === 'string' ? value.trim().replace(/[T ]\d\d?:.*/i, '') : value, dates));
    case 'DateTime':
      return (value) => toInstant(value, dates);
    case 'Time':
      return (value) => {
        const time = toInstant(typeof value === 'string' && /^\s*\d\d?:/.test(value) ? `1970-01-01T${value.trim()}` : value, dates);
        return Math.floor((time - startOfDay(time)) / 1000) * 1000;
      };
    case 'UUID':
      return (value) => (typeof value === 'string' && uuidShape.test(value.trim()) ? value.trim().toLowerCase() : refuse(value, 'a UUID'));
    case 'File':
    case 'Image':
      return (value) => (isFile(value) ? value : refuse(value, 'a file'));
    case 'enum':
      return toEnum(column);
    case 'reference':
      return (value) => (typeof value === 'object' ? refuse(value, 'the key of a row') : String(value).trim());
    default:
      return (value) => {
        if (typeof value === 'object') return refuse(value, 'text');
        if (dates && typeof value === 'number') return value % day === 0 ? dateText(value) : instantText(value);
        return String(value);
      };
  }
}

function toNumber(value: Value): number {
  const number = typeof value === 'string' && /^\s*[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?\s*$/i.test(value) ? Number(value) : value;
  return typeof number === 'number' && Number.isFinite(number) ? number : refuse(value, 'a number');
}

const [firstInstant, lastInstant] = [Date.parse('0001-01-01T00:00:00Z'), Date.parse('9999-12-31T23:59:59.999Z')];

function toInstant(value: Value, dates: boolean): number {
  const time = typeof value === 'string' ? parseIsoDate(value.trim()) : dates ? value : undefined;
  return typeof time === 'number' && time >= firstInstant && time <= lastInstant ? time : refuse(value, 'a date such as 2024-03-01');
}

function toEnum({ target }: Column): Converter {
  const values = target?.values ?? [];
  const exact = new Map<Value, string>([
    ...values.map(({ name, label }) => [label, name] as const),
    ...values.map(({ name }) => [name, name] as const),
  ]);
  const loose = new Map([...exact].map(([text, name]) => [looseName(String(text)), name]));
  return (value) => {
    const found = exact.get(value) ?? loose.get(looseName(String(value)));
    if (found !== undefined) return found;
    const names = values.map(({ name }) => name);
    const near = closest(String(value), names);
    return refuse(value, `a value of ${target?.name} (${near ? `did you mean '${near}'?` : names.join(', ')})`);
  };
}

function refuse(value: Value, expected: string): never {
  throw new ValueError(`${describeValue(value)} is not ${expected}`);
}
