import { all, any, type Condition } from '../access/row-rule.ts';
import { date, isDateType } from '../html/fields/conversions.ts';
import { datePattern } from '../html/outputs.ts';
import { Entity, q, type Term } from '../persistence/index.ts';
import type { Element } from './definition.ts';
import { isNumberType, numberConversion } from './formats.ts';
import type { Screen } from './screen.ts';

/** What a search field asks of the value at its path, in SQL and in memory. */
export interface Search {
  readonly problem?: string;
  condition(term: Term): Condition;
  matches(value: unknown): Promise<boolean>;
}

type Operator = keyof typeof comparisons;

const comparisons = {
  '=': (a: number, b: number) => a === b,
  '<': (a: number, b: number) => a < b,
  '<=': (a: number, b: number) => a <= b,
  '>': (a: number, b: number) => a > b,
  '>=': (a: number, b: number) => a >= b,
};

export function searchOf(screen: Screen, { id, holds }: Element): Search | undefined {
  const text = String(screen.cells.get(`${id}.value`) ?? '')
    .trim()
    .slice(0, 200);
  if (text === '') return undefined;
  if (holds === 'Bool') {
    const wanted = text === 'true';
    return {
      condition: (term) => any(q.binary(term, '=', q.value(wanted)), !wanted && q.isNull(term)),
      matches: async (value) => Boolean(value) === wanted,
    };
  }
  if (isNumberType(holds) || isDateType(holds)) return comparing(screen, holds, text);
  const words = text.split(/\s+/).slice(0, 8);
  return {
    condition: (term) => all(...words.map((word) => q.contains(term, word))),
    async matches(value) {
      const found = (value instanceof Entity ? await value.$name() : String(value ?? '')).toLowerCase();
      return words.every((word) => found.includes(word.toLowerCase()));
    },
  };
}

/** `12`, `>= 12` or `10 .. 20`. A day counts whole. */
function comparing(screen: Screen, type: string | undefined, text: string): Search {
  const dateType = type === 'Time' ? type : 'Date';
  const conversion = isDateType(type) ? date(dateType, datePattern(screen.cx, dateType)) : numberConversion(screen.language, type);
  const [, operator = '=', rest = ''] = /^([<>]=?|=)?(.*)$/s.exec(text) ?? [];
  const [low = '', high] = rest.split('..');
  const asked: [Operator, string][] =
    high === undefined
      ? [[operator as Operator, low]]
      : [
          ['>=', low],
          ['<=', high],
        ];
  const bounds: [Operator, unknown][] = [];
  for (const [how, typed] of asked) {
    const parsed = conversion.parse(typed);
    if ('problem' in parsed) return { problem: parsed.problem, condition: () => false, matches: async () => false };
    const { value } = parsed;
    if (type === 'DateTime' && value instanceof Date) {
      const next = new Date(value.getFullYear(), value.getMonth(), value.getDate() + 1);
      if (!how.startsWith('<')) bounds.push(['>=', how === '>' ? next : value]);
      if (!how.startsWith('>')) bounds.push(['<', how === '<' ? value : next]);
    } else if (value !== null) bounds.push([how, value]);
  }
  return {
    condition: (term) => all(...bounds.map(([how, bound]) => q.binary(term, how, q.value(bound)))),
    matches: async (value) => bounds.every(([how, bound]) => value !== null && comparisons[how](Number(value), Number(bound))),
  };
}
