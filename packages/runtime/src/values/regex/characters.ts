/** One character of a pattern as JavaScript spells it, both inside and outside brackets. */
export function literal(character: string): string {
  return /^[a-z0-9]$/i.test(character) ? character : `\\u{${(character.codePointAt(0) ?? 0).toString(16)}}`;
}

export const lineBreaks = '\\n\\r\\x85\\u2028\\u2029';

/** What goes between brackets for `\d` and its kin. The capital letter is the opposite. */
export const shorthands: Readonly<Record<string, string>> = {
  d: '0-9',
  w: 'a-zA-Z0-9_',
  s: ' \\t-\\r',
  h: ' \\t\\xa0\\u1680\\u180e\\u2000-\\u200a\\u202f\\u205f\\u3000',
  v: `\\v\\f${lineBreaks}`,
};

export const unicodeShorthands: Readonly<Record<string, string>> = {
  ...shorthands,
  d: '\\p{Nd}',
  w: '\\p{Alphabetic}\\p{M}\\p{Nd}\\p{Pc}',
  s: '\\p{White_Space}',
};

export const controls: Readonly<Record<string, string>> = { t: '\t', n: '\n', r: '\r', f: '\f', a: '\x07', e: '\x1b' };

const namedClasses = new Map(
  Object.entries({
    Lower: 'a-z',
    Upper: 'A-Z',
    Alpha: 'a-zA-Z',
    Digit: '0-9',
    Alnum: 'a-zA-Z0-9',
    XDigit: '0-9a-fA-F',
    ASCII: '\\x00-\\x7f',
    Punct: '!-\\/:-@\\[-`\\{-~',
    Graph: '!-~',
    Print: ' -~',
    Blank: ' \\t',
    Space: ' \\t-\\r',
    Cntrl: '\\x00-\\x1f\\x7f',
    javaLowerCase: '\\p{Lowercase}',
    javaUpperCase: '\\p{Uppercase}',
    javaWhitespace: '\\p{White_Space}',
    InBasicLatin: '\\x00-\\x7f',
    InCombiningDiacriticalMarks: '\\u0300-\\u036f',
  }),
);

/** What goes between brackets for `\p{name}`. */
export function property(name: string): string | undefined {
  const bare = name.replace(/^Is/, '');
  return namedClasses.get(name) ?? [`\\p{${bare}}`, `\\p{Script=${bare}}`].find(compiles) ?? namedClasses.get(bare);
}

function compiles(source: string): boolean {
  try {
    return Boolean(new RegExp(source, 'u'));
  } catch {
    return false;
  }
}

/** The other case of each letter from `from` to `to`, to go between brackets. Java folds only ASCII unless asked. */
export function otherCases(from: string, to: string, unicode: boolean): string {
  const [low, high] = [from.codePointAt(0) ?? 0, to.codePointAt(0) ?? 0];
  let result = '';
  for (let code = low; code <= Math.min(high, unicode ? 0xffff : 0x7f); code++) {
    const character = String.fromCodePoint(code);
    for (const other of [character.toLowerCase(), character.toUpperCase()]) {
      if (other !== character && other.length === 1) result += literal(other);
    }
  }
  return result;
}
