import { memo } from '../memo.ts';
import { quoted, ValueError } from '../value-error.ts';

/** A run of one pattern letter: `yyyy` is `y` with a width of 4. */
export interface Field {
  readonly letter: string;
  readonly width: number;
}

export const monthNames = 'January February March April May June July August September October November December'.split(' ');
export const dayNames = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ');

/** Splits a SimpleDateFormat pattern into fields and literal text. */
export const tokensOf = memo((pattern): readonly (Field | string)[] =>
  Array.from(pattern.matchAll(/''|'((?:[^']|'')*)('?)|([a-zA-Z])\3*|[^a-zA-Z']+/g), ([written, quotation, closed, letter]) => {
    if (written === "''") return "'";
    if (quotation !== undefined && !closed) throw new ValueError(`A quote is not closed in the date format ${quoted(pattern)}.`);
    if (letter === undefined) return quotation?.replaceAll("''", "'") ?? written;
    if (!'GyYMLwWDdFEuaHkKhmsSzZX'.includes(letter)) {
      throw new ValueError(`'${letter}' means nothing in the date format ${quoted(pattern)}. Put literal letters between single quotes.`);
    }
    return { letter, width: written.length };
  }),
);
