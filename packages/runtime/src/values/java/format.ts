import { must } from '../nulls.ts';
import { text, withoutFloatNoise } from '../text.ts';
import { quoted, ValueError } from '../value-error.ts';

/** Java's `String.format`, in English, with the conversions s, b, c, d, x, o, f, e, n and %. */
export function format(pattern: string | null, ...values: unknown[]): string {
  let next = 0;
  const specifier = /%(?:(\d+)\$)?([-+ 0,(]*)(\d+)?(?:\.(\d+))?([^]?)/g;
  return must(pattern).replace(
    specifier,
    (written, index?: string, flags: string = '', width?: string, digits?: string, letter: string = '') => {
      if (letter === 'n' || letter === '%') return letter === 'n' ? '\n' : '%';
      const position = index === undefined ? next++ : Number(index) - 1;
      const body = position in values ? convert(letter.toLowerCase(), values[position], flags, Number(width ?? 0), digits) : undefined;
      if (body === undefined) {
        const given = position in values ? quoted(text(values[position])) : 'a missing argument';
        throw new ValueError(`In the format ${quoted(must(pattern))}, ${written} cannot show ${given}.`);
      }
      const cased = letter === letter.toLowerCase() ? body : body.toUpperCase();
      return flags.includes('-') ? cased.padEnd(Number(width ?? 0)) : cased.padStart(Number(width ?? 0));
    },
  );
}

function convert(letter: string, value: unknown, flags: string, width: number, digits: string | undefined): string | undefined {
  if (letter === 'b') return String(value !== null && value !== false);
  if (letter === 's' || value === null) return text(value).slice(0, Number(digits ?? Infinity));
  if (letter === 'c') return typeof value === 'number' ? String.fromCodePoint(value) : text(value);
  if (typeof value !== 'number') return undefined;
  if (!Number.isFinite(value)) return String(value);
  const unsigned = magnitude(letter, value, Number(digits ?? 6));
  if (unsigned === undefined) return undefined;
  const grouped = flags.includes(',') ? unsigned.replace(/^\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ',')) : unsigned;
  const isNegative = value < 0 && letter !== 'x' && letter !== 'o';
  const [before = '', after = ''] = isNegative ? (flags.includes('(') ? '()' : '-') : (/[+ ]/.exec(flags)?.[0] ?? '');
  return before + grouped.padStart(flags.includes('0') ? width - before.length - after.length : 0, '0') + after;
}

function magnitude(letter: string, value: number, digits: number): string | undefined {
  if (letter === 'f') return fixed(Math.abs(value), digits);
  if (letter === 'e')
    return Math.abs(withoutFloatNoise(value))
      .toExponential(Math.min(digits, 100))
      .replace(/(?<=e[+-])\d$/, '0$&');
  if (!Number.isInteger(value)) return undefined;
  if (letter === 'd') return String(Math.abs(value));
  const bits = BigInt.asUintN((value | 0) === value ? 32 : 64, BigInt(value));
  return letter === 'x' ? bits.toString(16) : letter === 'o' ? bits.toString(8) : undefined;
}

/** Rounds the number's shortest decimal half up, as Java does: 1.005 gives 1.01, where `toFixed` gives 1.00. */
function fixed(value: number, digits: number): string {
  const [mantissa = '', exponent] = value.toExponential().split('e');
  const significant = mantissa.replace('.', '');
  const shift = Number(exponent) - significant.length + 1 + digits;
  const unit = 10n ** BigInt(Math.abs(shift));
  const scaled = String(shift >= 0 ? BigInt(significant) * unit : (BigInt(significant) + unit / 2n) / unit).padStart(digits + 1, '0');
  return digits === 0 ? scaled : `${scaled.slice(0, -digits)}.${scaled.slice(-digits)}`;
}
