import { shortestFloat } from '../../values/floats.ts';
import { enumId } from '../ids.ts';
import { codecs, type SqlValue } from '../model/codecs.ts';
import { isFile } from '../model/types.ts';
import type { Matching } from './matching.ts';
import type { PropertyRecord } from './record.ts';

/** Gives the new stored form of a stored value that is not null, or undefined if the new type cannot hold it. */
export type Conversion = (stored: unknown) => SqlValue | undefined;

type Type = PropertyRecord['type'];

const isText = (type: Type): boolean => codecs[type].column === 'text';

function asText(type: Type, stored: unknown): string {
  return String(type === 'Bool' ? Boolean(stored) : codecs[type].column === 'double' ? stored : codecs[type].encode(stored));
}

function toNumber(type: Type, text: string): number | undefined {
  const number = text === 'true' ? 1 : text === 'false' ? 0 : /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text) ? Number(text) : NaN;
  if (type === 'Int') return number === (number | 0) ? number : undefined;
  if (type === 'Long') return Number.isSafeInteger(number) ? number : undefined;
  if (type === 'Bool') return number === 0 || number === 1 ? number : undefined;
  return Number.isFinite(number) && (type === 'Double' || shortestFloat(number) === number) ? number : undefined;
}

/** Only text that reads back the same counts as a date: 30 February does not become 2 March. */
function toTemporal(type: Type, text: string): string | undefined {
  const encoded = codecs[type].encode(text);
  const plain = text.replace('T', ' ').replace(/Z$/, '');
  return typeof encoded === 'string' && plain.length >= Math.min(encoded.length, 10) - 3 && encoded.startsWith(plain) ? encoded : undefined;
}

function between(from: Type, to: Type): Conversion {
  return (stored) => {
    if (from === 'Secret' || isFile({ type: from }) || isFile({ type: to })) return stored === '' ? null : undefined;
    if (from === 'Date' && to === 'DateTime') return codecs.DateTime.encode(codecs.Date.decode(stored));
    if (from === 'DateTime' && to === 'Date') {
      const day = codecs.Date.encode(codecs.DateTime.decode(stored));
      return codecs.DateTime.encode(codecs.Date.decode(day)) === codecs.DateTime.encode(stored) ? day : undefined;
    }
    if (isText(to)) return asText(from, stored);
    const text = asText(from, stored).trim();
    if (text === '') return null;
    if (to === 'UUID') return /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i.test(text) ? text.toLowerCase() : undefined;
    if (to === 'Date' || to === 'DateTime' || to === 'Time') return isText(from) ? toTemporal(to, text) : undefined;
    return toNumber(to, text.toLowerCase());
  };
}

/**
 * How the values of a property come across. `copy`: as they are. `relation`: as pairs of entities. `none`: not at all.
 * Conversions run here and not in SQL, so that every database gives the same result.
 */
export function conversionOf(matching: Matching, from: PropertyRecord, to: PropertyRecord): Conversion | 'copy' | 'relation' | 'none' {
  if (from.target && to.target) return 'relation';
  if (from.target ?? to.target) {
    const [source, target] = [matching.before.entity(from.target), matching.after.entity(to.target)];
    if (from.storage.kind !== 'column' || to.storage.kind !== 'column' || from.inverse || to.inverse) return 'none';
    if (source?.kind === 'enum' && isText(to.type))
      return (id) => source.values.find((value) => enumId(source.name, value.name) === id)?.label;
    if (target?.kind !== 'enum' || !isText(from.type)) return 'none';
    return (text) => {
      const value = target.values.find(({ name }) => name === text) ?? target.values.find(({ label }) => label === text);
      return value ? enumId(target.name, value.name) : text === '' ? null : undefined;
    };
  }
  const widens = ['Int Long', 'Float Double', 'Image File', 'File Image'].includes(`${from.type} ${to.type}`);
  const plainText = isText(from.type) && isText(to.type) && from.type !== 'Secret' && to.type !== 'Secret';
  return from.type === to.type || widens || plainText ? 'copy' : between(from.type, to.type);
}
