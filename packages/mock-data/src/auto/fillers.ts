import type { FileValue, Source } from '../plan.ts';
import { uuid } from '../random/ids.ts';
import { isText, type Column } from '../values/columns.ts';
import { day } from '../values/dates.ts';
import type { Hints } from './hints.ts';
import { dateRanges, flagShares, lookUp, numberRanges, wordsOf } from './names.ts';
import { textSource, type Helper, type Owner } from './texts.ts';

const greyPixel = '47494638396101000100800000cccccc0000002c00000000010001000002024401003b';
const placeholders: Readonly<Record<'File' | 'Image', FileValue>> = {
  File: { name: 'sample.txt', contentType: 'text/plain', read: () => Buffer.from('A sample file.\n') },
  Image: { name: 'sample.gif', contentType: 'image/gif', read: () => Buffer.from(greyPixel, 'hex') },
};

/** A filler for a property, from its name, type and rules. Nothing, where null is the natural value. It may read the slot `$row`. */
export function inferSource(entity: Owner, column: Column, hints: Hints, helper: Helper): Source | undefined {
  const { type, target } = column;
  const count = { min: Math.max(hints.minLength ?? 0, 1), max: Math.min(hints.maxLength ?? Infinity, Math.max(hints.minLength ?? 0, 3)) };
  if (type === 'reference') return { kind: 'reference', share: 1, lenient: true, count };
  const names = target?.values?.map(({ name }) => name) ?? [];
  if (type === 'enum') return column.many ? someOf(names, count) : { kind: 'pick', values: names.length > 0 ? names : [null] };
  if (column.many) return undefined;
  const choices = hints.choices?.filter((value) => value !== null && value !== '');
  if (choices?.length) return { kind: 'pick', values: choices };
  if (isText(column)) return type === 'Patch' ? undefined : textSource(entity, column, hints, helper);
  switch (type) {
    case 'Bool': {
      const [share = 0.5, first] = lookUp(flagShares, column.name) ?? [];
      const run: (Source & { kind: 'calculate' })['run'] = ({ random, attempt }, row) =>
        (row === 0 && attempt === 0 ? first : undefined) ?? random.next() < share;
      return { kind: 'calculate', inputs: ['$row'], random: true, run };
    }
    case 'UUID':
      return {
        kind: 'calculate',
        inputs: [],
        random: true,
        run: ({ random }) => uuid(random.bits(), random.bits(), random.bits(), random.bits()),
      };
    case 'File':
    case 'Image':
      return column.required ? { kind: 'constant', value: placeholders[type] } : undefined;
    case 'Time':
      return { kind: 'number', min: 8 * 3_600_000, max: 18 * 3_600_000, step: column.unique ? 1000 : 900_000 };
    case 'Date':
    case 'DateTime': {
      const words = wordsOf(column.name);
      const time = hints.time ?? (/\b(due|deadline|expir\w*|until|next)\b/.test(words) ? 'future' : 'past');
      const [from, to] = dateRanges[time === 'past' && /\b(birth\w*|born|dob)\b/.test(words) ? 'birth' : time];
      return { kind: 'date', from, to, wholeDays: type === 'Date' };
    }
    default:
      return numberSource(column, hints);
  }
}

/** Some different values. */
export function someOf(values: readonly string[], { min, max }: { min: number; max: number }): Source {
  return {
    kind: 'calculate',
    inputs: [],
    random: true,
    run({ random }) {
      const left = [...values];
      return Array.from({ length: Math.min(random.between(min, max), left.length) }, () =>
        left.splice(random.below(left.length), 1),
      ).flat();
    },
  };
}

const distances: Readonly<Record<string, readonly [number, number]>> = { Date: [day, 30], DateTime: [3_600_000, 72], Time: [900_000, 8] };

/** A value a little above or below another of the row. */
export function besideSource(column: Column, other: string, direction: 1 | -1, hints: Hints): Source {
  const [unit, most] = distances[column.type] ?? [column.type === 'Int' || column.type === 'Long' ? 1 : 0.25, 40];
  const limit = direction > 0 ? (hints.max ?? Infinity) : (hints.min ?? -Infinity);
  return {
    kind: 'calculate',
    inputs: [other],
    random: true,
    run({ random }, value) {
      if (typeof value !== 'number') return null;
      const room = Math.max(1, Math.min(most, Math.floor(Math.abs(limit - value) / unit)));
      const result = value + direction * unit * random.between(1, room);
      return unit < 1 ? Math.round(result * 100) / 100 : Math.round(result);
    },
  };
}

function numberSource({ name, type, unique }: Column, { min = -Infinity, max = Infinity }: Hints): Source {
  const whole = type === 'Int' || type === 'Long';
  if (unique && whole && max === Infinity) {
    const first = Math.ceil(Math.max(min, 1));
    return {
      kind: 'calculate',
      inputs: ['$row'],
      random: true,
      run: ({ random, attempt }, row) => first + (attempt > 0 ? random.below(2 ** 30) : Number(row)),
    };
  }
  const [low, high] = unique ? [1, whole ? 2 ** 31 - 1 : 60_000] : (lookUp(numberRanges, name) ?? [0, 100]);
  const step = whole ? 1 : max - min < 0.1 ? 1e-5 : 0.01;
  if (Math.min(max, high) - Math.max(min, low) >= step) return { kind: 'number', min: Math.max(min, low), max: Math.min(max, high), step };
  const start = Number.isFinite(min) ? min : max - (high - low);
  return { kind: 'number', min: start, max: Number.isFinite(max) ? max : start + Math.max(high - low, Math.abs(start)), step };
}
