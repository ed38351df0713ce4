import { date, decimal, email, integer, isDateType, url, verbatim, type Conversion } from '../html/fields/conversions.ts';
import { datePattern } from '../html/outputs.ts';
import { Entity, StoredFile } from '../persistence/index.ts';
import { dates } from '../values/index.ts';
import type { Element } from './definition.ts';
import type { Screen } from './screen.ts';

export const isNumberType = (type: string | undefined): boolean => /^(Int|Long|Float|Double)$/.test(type ?? '');

function numberFormat(language: string, options: Intl.NumberFormatOptions): Intl.NumberFormat {
  try {
    return new Intl.NumberFormat(language.replace('_', '-'), { ...options, numberingSystem: 'latn' });
  } catch {
    return new Intl.NumberFormat('en', options);
  }
}

/** As numbers are written in `language`. What is not written that way is read as a page's input would read it. */
export function numberConversion(language: string, type: string | undefined, decimals?: number, grouping = true): Conversion {
  const whole = type === 'Int' || type === 'Long';
  const limit = type === 'Int' ? 2 ** 31 - 1 : Number.MAX_SAFE_INTEGER;
  const plain = whole ? integer(-limit, limit) : decimal(false);
  const digits = whole ? 0 : decimals;
  const format = numberFormat(language, { useGrouping: grouping, minimumFractionDigits: digits, maximumFractionDigits: digits ?? 10 });
  const parts = numberFormat(language, {}).formatToParts(1234567.5);
  const [group = ',', point = '.'] = ['group', 'decimal'].map((name) => parts.find((part) => part.type === name)?.value);
  const local = new RegExp(`^[+\\-−]?([1-9]\\d{0,2}([${group}]\\d{3})+|\\d*)([${point}]\\d*)?$`);
  return {
    show: (value) => format.format(type === 'Float' ? Number(decimal(true).show(value)) : Number(value)),
    parse(typed) {
      const text = typed.trim();
      if (text === '') return { value: null };
      const parsed = plain.parse(local.test(text) ? text.replaceAll(group, '').replace(point, '.') : text);
      if ('problem' in parsed || whole) return parsed;
      const value = digits === undefined ? Number(parsed.value) : Number(Number(parsed.value).toFixed(digits));
      return { value: type === 'Float' ? Math.fround(value) : value };
    },
  };
}

const dateInputs = {
  year: { type: 'number', pattern: 'yyyy', step: null },
  month: { type: 'month', pattern: 'yyyy-MM', step: null },
  day: { type: 'date', pattern: 'yyyy-MM-dd', step: null },
  hour: { type: 'datetime-local', pattern: "yyyy-MM-dd'T'HH:mm", step: '3600' },
  minute: { type: 'datetime-local', pattern: "yyyy-MM-dd'T'HH:mm", step: null },
  second: { type: 'datetime-local', pattern: "yyyy-MM-dd'T'HH:mm:ss", step: '1' },
  time: { type: 'time', pattern: 'HH:mm', step: null },
  exactTime: { type: 'time', pattern: 'HH:mm:ss', step: '1' },
};

/** The browser's own input for a date field. */
export function dateInput({ resolution, holds }: Element): (typeof dateInputs)[keyof typeof dateInputs] {
  if (holds === 'Time') return dateInputs[resolution === 'second' || resolution === 'exactTime' ? 'exactTime' : 'time'];
  const isFiner = holds === 'Date' && !/year|month/.test(resolution ?? '');
  return dateInputs[isFiner ? 'day' : ((resolution as keyof typeof dateInputs | undefined) ?? 'minute')];
}

/** A field that shows only the day, or only the time, of a DateTime leaves the other part as it was. */
export function withUnshownPart(element: Element, typed: unknown, before: unknown): unknown {
  if (element.kind !== 'date' || element.holds !== 'DateTime' || !(typed instanceof Date)) return typed;
  const { type } = dateInput(element);
  const old = before instanceof Date ? before : undefined;
  const [day, time] = type === 'time' ? [old ?? new Date(), typed] : [typed, (type === 'date' && old) || typed];
  return new Date(day.getFullYear(), day.getMonth(), day.getDate(), time.getHours(), time.getMinutes(), time.getSeconds());
}

export function conversionOf(screen: Screen, element: Element): Conversion {
  const { kind, holds, id } = element;
  if (kind === 'search') return verbatim;
  if (isDateType(holds)) return date(holds, kind === 'date' ? dateInput(element).pattern : datePattern(screen.cx, holds));
  const language = String(screen.cells.get(`${id}.locale`) || screen.language);
  if (isNumberType(holds)) return numberConversion(language, holds, element.size, kind === 'number' && !element.noGrouping);
  return holds === 'Email' ? email : holds === 'URL' ? url : verbatim;
}

/** Any value as text. `type` is that of the property that it comes from. */
export async function display(screen: Screen, value: unknown, type?: string): Promise<string> {
  if (value === null || value === undefined) return '';
  if (value instanceof Entity) return value.$name();
  if (value instanceof StoredFile) return (await value.info()).name;
  if (value instanceof Date) return dates.format(value, datePattern(screen.cx, isDateType(type) ? type : 'DateTime'));
  if (typeof value === 'boolean') return screen.say(value ? 'Yes' : 'No');
  if (typeof value === 'number' && (type === 'Float' || type === 'Double')) {
    const text = decimal(type === 'Float').show(value);
    return numberConversion(screen.language, type, /\.\d{3}|E/i.test(text) ? undefined : 2).show(value);
  }
  if (!Array.isArray(value)) return String(value);
  const items: string[] = [];
  for (const item of value) items.push(await display(screen, item, type));
  return items.join(', ');
}
