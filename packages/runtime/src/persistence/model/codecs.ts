import { shortestFloat } from '../../values/floats.ts';
import type { PropertyDefinition } from './definitions.ts';
import type { ColumnKind } from './tables.ts';

export type SqlValue = string | number | null;

/** How one type's values go to the database and come back. The stored forms are the same in every dialect. */
export interface Codec {
  readonly column: ColumnKind;
  readonly blank: unknown;
  encode(value: unknown): SqlValue;
  decode(stored: unknown): unknown;
}

const two = (value: number): string => (value < 10 ? `0${value}` : `${value}`);
const day = (year: number, month: number, date: number): string => `${String(year).padStart(4, '0')}-${two(month + 1)}-${two(date)}`;

/** All three databases hold these years. */
function isStorableDate(date: Date): boolean {
  const year = date.getUTCFullYear();
  return year >= 1 && year <= 9999;
}

/** PostgreSQL cannot hold the character 0, so none of the databases gets it. */
export function storableText(value: string): string {
  return value.includes('\0') ? value.replaceAll('\0', '\uFFFD') : value;
}

const text: Codec = {
  column: 'text',
  blank: '',
  encode: (value) => (value === null || value === undefined ? null : storableText(String(value))),
  decode: (stored) => stored,
};

/** An empty id property is stored as null, so that rows which await validation do not collide in the unique index. */
const identityText: Codec = { ...text, encode: (value) => text.encode(value) || null, decode: (stored) => stored ?? '' };

const id: Codec = {
  column: 'id',
  blank: null,
  encode: (value) => text.encode(typeof value === 'object' && value !== null && 'id' in value ? value.id : value),
  decode: (stored) => stored,
};

function numeric(column: ColumnKind, store: (value: number) => number, load: (value: number) => number): Codec {
  return {
    column,
    blank: 0,
    encode(value) {
      const number = value === null || value === '' ? NaN : Number(value);
      return Number.isFinite(number) ? store(number) : null;
    },
    decode: (stored) => (stored === null ? null : load(Number(stored))),
  };
}

function temporal(column: ColumnKind, format: (date: Date) => string, parse: (stored: string) => Date): Codec {
  return {
    column,
    blank: null,
    encode(value) {
      const date = typeof value === 'string' ? parse(value) : value;
      return date instanceof Date && isStorableDate(date) ? format(date) : null;
    },
    decode: (stored) => (typeof stored === 'string' ? parse(stored) : stored),
  };
}

/** By its parts, which is quicker than as text. The constructor would take a year below 100 for one of the 1900s. */
function parseDay(stored: string): Date {
  const [year, month, date] = [Number(stored.slice(0, 4)), Number(stored.slice(5, 7)), Number(stored.slice(8, 10))];
  return year >= 100 && month >= 1 && month <= 12 && date >= 1 && date <= 31
    ? new Date(year, month - 1, date)
    : new Date(`${stored.slice(0, 10)}T00:00:00`);
}

const same = (value: number): number => value;
const integer = numeric('integer', Math.trunc, same);

export const instant = temporal(
  'instant',
  (date) => {
    const time = `${two(date.getUTCHours())}:${two(date.getUTCMinutes())}:${two(date.getUTCSeconds())}`;
    return `${day(date.getUTCFullYear(), date.getUTCMonth(), date.getUTCDate())} ${time}.${String(date.getUTCMilliseconds()).padStart(3, '0')}`;
  },
  (stored) => new Date(`${stored.slice(0, 10)}T${stored.slice(11).replace('Z', '') || '00:00'}Z`),
);

export const codecs: Readonly<Record<PropertyDefinition['type'], Codec>> = {
  String: text,
  Text: text,
  WikiText: text,
  Secret: text,
  Email: text,
  URL: text,
  Patch: text,
  Int: integer,
  Long: integer,
  Float: numeric('double', shortestFloat, Math.fround),
  Double: numeric('double', same, same),
  Bool: {
    column: 'boolean',
    blank: false,
    encode: (value) => (value === null || value === undefined ? null : value && value !== 'false' ? 1 : 0),
    decode: (stored) => (stored === null ? null : Boolean(stored)),
  },
  Date: temporal('date', (date) => day(date.getFullYear(), date.getMonth(), date.getDate()), parseDay),
  DateTime: instant,
  Time: temporal(
    'time',
    (date) => `${two(date.getHours())}:${two(date.getMinutes())}:${two(date.getSeconds())}`,
    (stored) => new Date(`1970-01-01T${stored}`),
  ),
  UUID: id,
  File: id,
  Image: id,
  Reference: id,
  List: { ...id, blank: undefined },
  Set: { ...id, blank: undefined },
  Other: id,
};

export function codecOf(property: PropertyDefinition): Codec {
  const codec = codecs[property.type];
  return property.identity && codec === text ? identityText : codec;
}

export function isTemporal(codec: Codec): boolean {
  return codec.column === 'date' || codec.column === 'time' || codec.column === 'instant';
}

/** What loading a row must do at once: nothing for text and ids, and dates wait until they are read. */
export function eagerDecoder(codec: Codec): Codec['decode'] | undefined {
  return codec === text || codec === id || isTemporal(codec) ? undefined : codec.decode;
}
