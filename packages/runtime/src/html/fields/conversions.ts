import { dates, doubleText, floatText } from '../../values/index.ts';
import type { DateType } from '../outputs.ts';
import { datePatterns, plainNumber, tidy } from './spellings.ts';

export type Parsed = { readonly value: unknown } | { readonly problem: string };

/** Between a value and what is typed for it. */
export interface Conversion {
  show(value: unknown): string;
  parse(text: string): Parsed;
}

const outOfRange = { problem: 'Outside of possible number range' };

export const verbatim: Conversion = {
  show: (value) => (value as string).replace(/\r\n?/g, '\n'),
  parse: (value) => ({ value }),
};

/** For a name that is looked up, where a space at its end would make it another. */
export const trimmed: Conversion = { ...verbatim, parse: (text) => ({ value: text.trim() }) };

export const email: Conversion = {
  show: String,
  parse(text) {
    const value = text.trim();
    const valid = value === '' || /^[^\s@<>(),;:"\\]+@[^\s@.<>(),;:"\\]+(\.[^\s@.<>(),;:"\\]+)+$/.test(value);
    return valid ? { value } : { problem: 'Not a valid email address. Write it like name@example.com.' };
  },
};

export const url: Conversion = {
  show: String,
  parse(text) {
    const value = text.trim();
    const host = /^[a-z][\w+.-]*:\/\/\S+$/i.test(value) && URL.canParse(value) ? new URL(value).hostname : '';
    const valid =
      value === '' ||
      (host !== '' && !/(?<!(^|\.)xn)--/.test(host.replace(/xn--[\w-]+/g, 'xn')) && !/^(javascript|vbscript|data):/i.test(value));
    return valid ? { value } : { problem: 'Malformed URL. Write it like https://example.com/page.' };
  },
};

export function integer(minimum: number, maximum: number): Conversion {
  return {
    show: String,
    parse(text) {
      const digits = plainNumber(text);
      if (!/^[+-]?\d+$/.test(digits)) return { problem: 'Not a valid number. Use digits only, like 1250.' };
      const value = Number(digits) || 0;
      return value < minimum || value > maximum ? outOfRange : { value };
    },
  };
}

export function decimal(single: boolean): Conversion {
  return {
    show: (value) => (single ? floatText : doubleText)(value as number),
    parse(text) {
      const digits = plainNumber(text);
      if (!/^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(digits)) return { problem: 'Not a valid decimal number. Write it like 1250.75.' };
      const value = single ? Math.fround(Number(digits)) : Number(digits);
      return Number.isFinite(value) ? { value } : outOfRange;
    },
  };
}

export function date(type: DateType, pattern: string): Conversion {
  return {
    show: (value) => dates.format(value as Date, pattern),
    parse(text) {
      const typed = tidy(text);
      if (typed === '') return { value: null };
      for (const candidate of datePatterns(type, pattern, typed)) {
        const value = dates.parse(typed, candidate);
        // A two-digit year would silently mean the first century.
        if (value && value.getFullYear() >= 1000 && value.getFullYear() <= 9999) return { value };
      }
      const example = dates.format(new Date(2031, 11, 24, 18, 30), pattern);
      return { problem: `Incorrect ${type === 'Time' ? 'time' : 'date'} format. Expected ${pattern}, like ${example}.` };
    },
  };
}

export const isDateType = (type: string | undefined): type is DateType => type === 'Date' || type === 'DateTime' || type === 'Time';
