import { ValueError } from '../mock-data-error.ts';
import type { Column } from '../values/columns.ts';
import type { Field } from './records.ts';

type Rewrite = (text: string) => string;

/**
 * Rewrites a column's numbers or dates into plain notation. What `1,234` or `01/02/2024` means is taken from the
 * column's other values; if they do not tell, the result throws a ValueError instead of guessing.
 */
export function notationOf({ type }: Column, fields: readonly Field[], commaDecimals: boolean): Rewrite {
  const texts = fields.filter((field) => typeof field === 'string').map((text) => text.trim());
  if (type === 'Int' || type === 'Long' || type === 'Float' || type === 'Double')
    return numbers(texts, type === 'Int' || type === 'Long', commaDecimals);
  return type === 'Date' || type === 'DateTime' ? dates(texts) : (text) => text;
}

const either = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;
const withPoint = /^[+-]?(\d*|[1-9]\d{0,2}(,\d{3})+)(\.\d*)?(e[+-]?\d+)?$/i;
const withComma = /^[+-]?(\d*|[1-9]\d{0,2}(\.\d{3})+)(,\d*)?(e[+-]?\d+)?$/i;

function bare(text: string): string {
  return text
    .trim()
    .replace(/(?<=\d)[\s'’](?=\d{3}(\D|$))/g, '')
    .replace(/^−/, '-');
}

function numbers(texts: readonly string[], whole: boolean, commaDecimals: boolean): Rewrite {
  const telling = texts.map(bare).filter((text) => /[.,]/.test(text) && !either.test(text));
  const point = telling.some((text) => withPoint.test(text));
  const comma = telling.some((text) => withComma.test(text));
  return (given) => {
    const text = bare(given);
    let usesComma = !withPoint.test(text);
    if (either.test(text)) {
      if (point !== comma) usesComma = comma;
      else if (text.includes(',') || whole || commaDecimals || point) {
        throw new ValueError(
          `'${given}' can be read in two ways; write it without a thousands separator, and with two or four decimals if it has any`,
        );
      }
    }
    if (usesComma && !withComma.test(text)) return given;
    return usesComma ? text.replaceAll('.', '').replace(',', '.') : text.replaceAll(',', '');
  };
}

const dayOrMonthFirst = /^(\d\d?)([./-])(\d\d?)\2(\d{4})(?!\d)(.*)$/;

function dates(texts: readonly string[]): Rewrite {
  const matches = texts.map((text) => dayOrMonthFirst.exec(text));
  const dayFirst = matches.some((match) => match && (Number(match[1]) > 12 || match[2] === '.'));
  const monthFirst = matches.some((match) => match && Number(match[3]) > 12);
  return (given) => {
    const [, first, , second, year, time] = dayOrMonthFirst.exec(given.trim()) ?? [];
    if (year === undefined) return given.replace(/^\s*(\d{4})[/.](\d\d?)[/.](\d\d?)/, '$1-$2-$3');
    if (dayFirst === monthFirst && Number(first) !== Number(second)) {
      throw new ValueError(`in '${given}' it is unclear whether the day or the month comes first; write dates as ${year}-MM-DD`);
    }
    return dayFirst ? `${year}-${second}-${first}${time}` : `${year}-${first}-${second}${time}`;
  };
}
