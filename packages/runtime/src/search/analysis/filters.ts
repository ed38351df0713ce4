import type { AnalyzerStep } from '../definition.ts';
import { grams, patternOf, type Token } from './tokenizers.ts';

export type Filter = (tokens: Token[]) => Token[];

const englishStopWords =
  'a an and are as at be but by for if in into is it no not of on or such that the their then there these they this to was will with';

const ligatures: Readonly<Record<string, string>> = {
  ß: 'ss',
  æ: 'ae',
  Æ: 'AE',
  œ: 'oe',
  Œ: 'OE',
  ø: 'o',
  Ø: 'O',
  ł: 'l',
  Ł: 'L',
  đ: 'd',
  Đ: 'D',
  ı: 'i',
};

function foldAccents(term: string): string {
  const bare = term.normalize('NFKD').replace(/(?<=[a-z])\p{M}+/giu, '');
  return bare.normalize().replace(/[^ -~]/g, (character) => ligatures[character] ?? character);
}

function changing(change: (term: string) => string): Filter {
  return (tokens) => tokens.map((token) => ({ ...token, term: change(token.term), also: token.also?.map(change) }));
}

const keeping =
  (keep: (term: string) => boolean): Filter =>
  (tokens) =>
    tokens.filter(({ term }) => keep(term));

/** Replaces each token by several in a row. */
function splitting(split: (term: string) => readonly string[]): Filter {
  return (tokens) => tokens.flatMap(({ term, start, end }) => split(term).map((part) => ({ term: part, start, end })));
}

/** Replaces each term by several for the same place. */
function offering(offer: (term: string) => readonly string[]): Filter {
  return (tokens) =>
    tokens.map((token) => {
      const [term = '', ...also] = new Set([token.term, ...(token.also ?? [])].flatMap(offer));
      return { ...token, term, also };
    });
}

const caseOf =
  ({ options }: AnalyzerStep) =>
  (term: string): string =>
    options?.ignoreCase === 'true' ? term.toLowerCase() : term;

function listed(step: AnalyzerStep, words: readonly string[]): (term: string) => boolean {
  const fold = caseOf(step);
  const set = new Set(words.map(fold));
  return (term) => set.has(fold(term));
}

/** A line is `a, b, c` for words that mean the same, or `a, b => c` to replace. Entries of several words become one term. */
function synonyms(step: AnalyzerStep): Filter {
  const fold = caseOf(step);
  const table = new Map<string, string[]>();
  let longest = 1;
  for (const line of step.lines ?? []) {
    const [from = [], to] = line.split('=>').map((side) => side.split(',').map((entry) => fold(entry.trim().replace(/\s+/g, ' '))));
    for (const entry of from) {
      table.set(entry, [...(table.get(entry) ?? []), ...(to ?? (step.options?.expand === 'false' ? from.slice(0, 1) : [entry, ...from]))]);
      longest = Math.max(longest, entry.split(' ').length);
    }
  }
  const single = offering((term) => table.get(fold(term)) ?? [term]);
  return (tokens) =>
    single(tokens).map((token, at) => {
      const also = [...(token.also ?? [])];
      for (let size = 2; size <= Math.min(longest, tokens.length - at); size++) {
        also.push(
          ...(table.get(
            fold(
              tokens
                .slice(at, at + size)
                .map(({ term }) => term)
                .join(' '),
            ),
          ) ?? []),
        );
      }
      return { ...token, also: [...new Set(also)] };
    });
}

function wordParts({ options = {} }: AnalyzerStep): Filter {
  const boundaries = [
    '[^\\p{L}\\p{M}\\p{N}]+',
    ...(options.splitOnCaseChange === '0' ? [] : ['(?<=\\p{Ll})(?=\\p{Lu})']),
    ...(options.splitOnNumerics === '0' ? [] : ['(?<=\\p{L})(?=\\p{N})|(?<=\\p{N})(?=\\p{L})']),
  ];
  const boundary = new RegExp(boundaries.join('|'), 'u');
  const joins = [options.catenateAll, options.catenateWords, options.catenateNumbers].includes('1');
  return (tokens) =>
    tokens.flatMap((token) => {
      const parts = token.term.split(boundary).filter(Boolean);
      const also = [...(joins ? [parts.join('')] : []), ...(options.preserveOriginal === '1' ? [token.term] : [])];
      return parts.map((term, index) => ({ ...token, term, also: index === 0 ? also : [] }));
    });
}

async function stemming(language: string): Promise<Filter> {
  const stemmer = (await import('snowball-stemmers')).default.newStemmer(language.toLowerCase());
  return changing((term) => stemmer.stem(term));
}

const withoutPossessive = changing((term) => term.replace(/['’]s$/i, '').replaceAll('’', "'"));

export const tokenFilters: Readonly<Record<string, (step: AnalyzerStep) => Filter | Promise<Filter>>> = {
  StandardFilter: () => withoutPossessive,
  ClassicFilter: () => withoutPossessive,
  LowerCaseFilter: () => changing((term) => term.toLowerCase()),
  ASCIIFoldingFilter: () => changing(foldAccents),
  TrimFilter: () => changing((term) => term.trim()),
  ReverseStringFilter: () => changing((term) => [...term].reverse().join('')),
  LengthFilter: ({ options }) => keeping(({ length }) => length >= Number(options?.min ?? 0) && length <= Number(options?.max ?? Infinity)),
  KeepWordFilter: (step) => keeping(listed(step, step.lines ?? [])),
  NGramFilter: (step) => splitting((term) => grams(term, step, false)),
  EdgeNGramFilter: (step) => splitting((term) => grams(term, step, true)),
  PorterStemFilter: () => stemming('porter'),
  SnowballPorterFilter: ({ options }) => stemming(options?.language ?? 'english'),
  SynonymFilter: synonyms,
  WordDelimiterFilter: wordParts,
  StopFilter(step) {
    const isStopWord = listed(step, step.lines ?? englishStopWords.split(' '));
    return keeping((term) => !isStopWord(term));
  },
  PatternReplaceFilter(step) {
    const pattern = patternOf(step);
    return changing((term) => term.replace(pattern, step.options?.replacement ?? ''));
  },
  async PhoneticFilter({ options }) {
    const encode = (await import('./phonetic.ts')).encoders[options?.encoder?.toLowerCase() ?? 'doublemetaphone'];
    return offering((term) => [...(options?.inject === 'false' ? [] : [term]), encode?.(term) || term]);
  },
};
