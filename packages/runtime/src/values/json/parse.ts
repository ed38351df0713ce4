import { quoted, ValueError } from '../value-error.ts';

export type Parsed = string | number | boolean | null | Parsed[] | Map<string, Parsed>;

const maximumDepth = 512;
const escapes: Readonly<Record<string, string>> = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t' };
const constants = new Map<string, Parsed>([
  ['true', true],
  ['false', false],
  ['null', null],
]);

/** Reads JSON, and also what org.json takes for it: single quotes, words without quotes, and a comma before the closing bracket. */
export function parseLenient(text: string, opening: '{' | '['): Parsed {
  let position = 0;

  const fail = (expected: string): never => {
    const found = position < text.length ? quoted(text.slice(position, position + 20)) : 'the end';
    throw new ValueError(`This is not valid JSON: expected ${expected} at character ${position + 1}, but found ${found}.`);
  };
  const take = (token: RegExp): string | undefined => {
    token.lastIndex = position;
    const match = token.exec(text)?.[0];
    position += match?.length ?? 0;
    return match;
  };
  const peek = (): string | undefined => {
    take(/\s+/y);
    return text[position];
  };
  const skip = (characters: string): boolean => {
    const found = characters.includes(peek() ?? '\0');
    if (found) position++;
    return found;
  };
  const word = (expected: string): string => take(/[^,:\]}/\\"[{;=#\n\r\t]+/y)?.trim() ?? fail(expected);

  function string(): string | undefined {
    const quote = peek();
    if (quote !== '"' && quote !== "'") return undefined;
    position++;
    let result = '';
    for (;;) {
      result += take(quote === '"' ? /[^"\\]+/y : /[^'\\]+/y) ?? '';
      if (text[position] !== '\\') return skip(quote) ? result : fail('a closing quote');
      const escape = take(/\\(?:u[\da-fA-F]{4}|[bfnrt"'\\/])/y)?.slice(1) ?? fail('an escape such as \\n');
      result += escape.length > 1 ? String.fromCharCode(parseInt(escape.slice(1), 16)) : (escapes[escape] ?? escape);
    }
  }

  function items(closing: string, read: () => void): void {
    while (!skip(closing)) {
      read();
      if (!skip(',;') && peek() !== closing) fail(`',' or '${closing}'`);
    }
  }

  function value(depth: number): Parsed {
    if (depth > maximumDepth) fail(`at most ${maximumDepth} levels of nesting`);
    if (skip('[')) {
      const array: Parsed[] = [];
      items(']', () => array.push(peek() === ',' ? null : value(depth + 1)));
      return array;
    }
    if (skip('{')) {
      const members = new Map<string, Parsed>();
      items('}', () => members.set(string() ?? word('a name'), skip(':') ? value(depth + 1) : fail("':'")));
      return members;
    }
    return string() ?? meaning(word('a value'));
  }

  if (peek() !== opening) fail(`'${opening}'`);
  const result = value(1);
  return peek() === undefined ? result : fail('the end');
}

/** A whole number too long for a Long stays text, so that `getString` still gives every digit. */
function meaning(word: string): Parsed {
  const constant = constants.get(word.toLowerCase());
  if (constant !== undefined) return constant;
  if (/^-?\d+$/.test(word) && !Number.isSafeInteger(Number(word))) return word;
  return /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:e[+-]?\d+)?$/i.test(word) && Number.isFinite(Number(word)) ? Number(word) : word;
}
