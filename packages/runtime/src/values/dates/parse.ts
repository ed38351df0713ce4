import { must } from '../nulls.ts';
import { dayNumber, daysInMonth, localDate } from './calendar.ts';
import { dayNames, type Field, monthNames, tokensOf } from './pattern.ts';

/** What the text gave, by pattern letter. `Z` is the offset in minutes. */
type Fields = Partial<Record<string, number>>;
type Reading = readonly [letter: string, value: number, length: number];

const ranges: Readonly<Record<string, readonly [number, number]>> = {
  y: [1, 9999],
  Y: [1, 9999],
  M: [1, 12],
  w: [1, 53],
  W: [0, 6],
  D: [1, 366],
  d: [1, 31],
  F: [1, 5],
  u: [1, 7],
  H: [0, 23],
  k: [1, 24],
  K: [0, 11],
  h: [1, 12],
  m: [0, 59],
  s: [0, 59],
  S: [0, 999],
};

const zoneHours = new Map(
  Object.entries({
    ...{ Z: 0, UT: 0, UTC: 0, GMT: 0, BST: 1, CET: 1, CEST: 2, EET: 2, EEST: 3 },
    ...{ EST: -5, EDT: -4, CST: -6, CDT: -5, MST: -7, MDT: -6, PST: -8, PDT: -7 },
  }),
);

/** Reads a date by a SimpleDateFormat pattern. Null if the text does not fit it, or names a day or time that does not exist. */
export function parse(text: string | null, pattern: string | null, options?: { readonly ignoreRest?: boolean }): Date | null {
  const tokens = tokensOf(must(pattern).trim());
  if (text === null) return null;
  const fields: Fields = {};
  let rest = text.trim();
  for (const [index, token] of tokens.entries()) {
    if (typeof token === 'string') {
      if (!rest.startsWith(token)) return null;
      rest = rest.slice(token.length);
      continue;
    }
    rest = rest.trimStart();
    const next = tokens[index + 1];
    const reading = isNumeric(token) ? readNumber(rest, token, typeof next === 'object' && isNumeric(next)) : readName(rest, token.letter);
    if (!reading) return null;
    fields[reading[0]] = reading[1];
    rest = rest.slice(reading[2]);
  }
  return rest === '' || options?.ignoreRest ? assemble(fields) : null;
}

function isNumeric({ letter, width }: Field): boolean {
  return letter === 'M' || letter === 'L' ? width < 3 : letter in ranges;
}

/** A field that runs into the next, as in `yyyyMMdd`, takes just its width. */
function readNumber(text: string, field: Field, adjacent: boolean): Reading | undefined {
  const letter = field.letter === 'L' ? 'M' : field.letter;
  const digits = /^\d+/.exec(adjacent ? text.slice(0, field.width) : text)?.[0];
  if (digits === undefined) return undefined;
  const isShortYear = letter.toLowerCase() === 'y' && field.width <= 2 && digits.length === 2;
  const value = isShortYear ? fullYear(Number(digits)) : Number(digits);
  const [low = 0, high = 0] = ranges[letter] ?? [];
  return value >= low && value <= high ? [letter, value, digits.length] : undefined;
}

/** Within 80 years before now and 20 after. */
function fullYear(twoDigits: number): number {
  const earliest = new Date().getFullYear() - 80;
  return earliest + ((twoDigits - (earliest % 100) + 100) % 100);
}

function readName(text: string, letter: string): Reading | undefined {
  if ('zZX'.includes(letter)) return readZone(text);
  const names = letter === 'E' ? dayNames : letter === 'a' ? ['AM', 'PM'] : letter === 'G' ? ['AD'] : monthNames;
  for (const [index, full] of names.entries()) {
    const found = [full, full.slice(0, 3)].find((name) => text.slice(0, name.length).toLowerCase() === name.toLowerCase());
    if (found) return names === monthNames ? ['M', index + 1, found.length] : [letter, index, found.length];
  }
  return undefined;
}

function readZone(text: string): Reading | undefined {
  const [written, sign, hours, minutes = 0] = /^(?:GMT|UTC)?([+-])([01]\d|2[0-3]|\d)(?::?([0-5]\d))?/.exec(text) ?? [];
  if (written) return ['Z', (sign === '-' ? -1 : 1) * (Number(hours) * 60 + Number(minutes)), written.length];
  const name = /^[A-Z]+/.exec(text)?.[0] ?? '';
  const known = zoneHours.get(name);
  return known === undefined ? undefined : ['Z', known * 60, name.length];
}

function assemble(fields: Fields): Date | null {
  const year = fields.y ?? fields.Y ?? 1970;
  const month = (fields.M ?? 1) - 1;
  const day = dayInMonth(fields, year, month);
  if (day === undefined) return null;
  const hour = (fields.H ?? fields.k ?? ((fields.h ?? fields.K ?? 0) % 12) + 12 * (fields.a ?? 0)) % 24;
  const { m: minute = 0, s: second = 0, S: millisecond = 0, Z: offset } = fields;
  if (offset === undefined) return localDate(year, month, day, hour, minute, second, millisecond);
  return new Date((((dayNumber(year, month, day) * 24 + hour) * 60 + minute - offset) * 60 + second) * 1000 + millisecond);
}

/** A day or week of the year counts on from January. */
function dayInMonth(fields: Fields, year: number, month: number): number | undefined {
  if (fields.d !== undefined) return fields.d <= daysInMonth(year, month) ? fields.d : undefined;
  const before = dayNumber(year, month, 1) - dayNumber(year, 0, 1);
  if (fields.D !== undefined) return fields.D <= 337 + daysInMonth(year, 1) ? fields.D - before : undefined;
  if (fields.w === undefined) return 1;
  return 1 - localDate(year, 0, 1, 12).getDay() + 7 * (fields.w - 1) + ((fields.E ?? fields.u ?? 0) % 7) - before;
}
