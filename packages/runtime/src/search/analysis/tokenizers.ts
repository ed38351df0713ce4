import type { AnalyzerStep } from '../definition.ts';

export interface Token {
  readonly term: string;
  /** Where it stands in the text. */
  readonly start: number;
  readonly end: number;
  /** Other terms for the same place, such as synonyms. Phrases do not see them. */
  readonly also?: readonly string[];
}

export type Tokenizer = (text: string) => Token[];

const ideograph = '[\\p{sc=Han}\\p{sc=Hiragana}]';
const letter = `(?:(?!${ideograph})[\\p{L}\\p{N}\\p{M}_])`;
/** Scripts without spaces give a token for each character. An apostrophe inside a word, and a point inside a number, do not split. */
const word = new RegExp(`${ideograph}|${letter}(?:${letter}|['’](?=\\p{L})|(?<=\\d)[.,](?=\\d))*`, 'gu');

export function patternOf({ options }: AnalyzerStep): RegExp {
  try {
    return new RegExp(options?.pattern ?? '', 'gu');
  } catch {
    // Java lets any punctuation be escaped, which only the older mode allows.
    return new RegExp(options?.pattern ?? '', 'g');
  }
}

function matches(pattern: RegExp, group = 0): Tokenizer {
  return (text) =>
    [...text.matchAll(pattern)].map((match) => {
      const term = match[group] ?? '';
      const start = match.index + match[0].indexOf(term);
      return { term, start, end: start + term.length };
    });
}

function between(pattern: RegExp): Tokenizer {
  return (text) => {
    let start = 0;
    return [...matches(pattern)(text), { start: text.length, end: text.length }].map((separator) => {
      const token = { term: text.slice(start, separator.start), start, end: separator.start };
      start = separator.end;
      return token;
    });
  };
}

/** The runs of `minGramSize` to `maxGramSize` characters in a term; with `edge`, only those at its start. */
export function grams(term: string, { options }: AnalyzerStep, edge: boolean): string[] {
  const characters = [...term];
  const least = Math.max(Number(options?.minGramSize ?? 1), 1);
  const most = Number(options?.maxGramSize ?? Math.max(least, edge ? 1 : 2));
  const found: string[] = [];
  for (let size = least; size <= Math.min(most, characters.length); size++) {
    for (let at = 0; at <= (edge ? 0 : characters.length - size); at++) found.push(characters.slice(at, at + size).join(''));
  }
  return found;
}

const whole = (text: string, terms: readonly string[]): Token[] => terms.map((term) => ({ term, start: 0, end: text.length }));
const letters = matches(/[\p{L}\p{M}]+/gu);

export const tokenizers: Readonly<Record<string, (step: AnalyzerStep) => Tokenizer>> = {
  StandardTokenizer: () => matches(word),
  ClassicTokenizer: () => matches(word),
  WhitespaceTokenizer: () => matches(/\S+/g),
  KeywordTokenizer: () => (text) => whole(text, [text]),
  LetterTokenizer: () => letters,
  LowerCaseTokenizer: () => (text) => letters(text).map((token) => ({ ...token, term: token.term.toLowerCase() })),
  NGramTokenizer: (step) => (text) => whole(text, grams(text, step, false)),
  EdgeNGramTokenizer: (step) => (text) => whole(text, grams(text, step, true)),
  PatternTokenizer(step) {
    const group = Number(step.options?.group ?? -1);
    return group < 0 ? between(patternOf(step)) : matches(patternOf(step), group);
  },
  PathHierarchyTokenizer({ options }) {
    const delimiter = options?.delimiter ?? '/';
    return (text) =>
      whole(
        text,
        text.split(delimiter, 100).map((_, index, parts) => parts.slice(0, index + 1).join(delimiter)),
      );
  },
};

/** Blanks out tags, scripts and character references, so that the words between them keep their places. */
export function blankMarkup(html: string): string {
  const markup =
    /<(script|style|textarea|select)\b[^]*?(?:<\/\1\s*>|$)|<!--[^]*?(?:-->|$)|<[a-z/!](?:"[^"<]*"|'[^'<]*'|[^<>"'])*>|&#?\w+;/gi;
  return html.replace(markup, (found) => ' '.repeat(found.length));
}

export const characterFilters: Readonly<Record<string, (step: AnalyzerStep) => (text: string) => string>> = {
  HTMLStripCharFilter: () => blankMarkup,
  PatternReplaceCharFilter(step) {
    const pattern = patternOf(step);
    return (text) => text.replace(pattern, step.options?.replacement ?? '');
  },
};
