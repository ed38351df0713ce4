import { SetupError } from '../../setup-error.ts';
import type { AnalyzerDefinition, AnalyzerStep } from '../definition.ts';
import { tokenFilters, type Filter } from './filters.ts';
import { characterFilters, tokenizers, type Token, type Tokenizer } from './tokenizers.ts';

/** Turns text into terms. It runs here rather than in the database, so that every database finds the same rows. */
export interface Analyzer {
  readonly index: Tokenizer;
  readonly query: Tokenizer;
  /** For part of a word, which must not be stemmed or dropped: only case and accents change. */
  fragment(text: string): string;
  /** Whether its terms are whole values, spaces and all. */
  readonly keepsWhole: boolean;
  /** Whether the terms of one word are overlapping pieces of it, of which some may be missing from a match. */
  readonly makesGrams: boolean;
}

const named = (...names: string[]): AnalyzerDefinition => ({ index: names.map((name) => ({ name })) });

export const standardAnalyzer = named('StandardTokenizer', 'StandardFilter', 'LowerCaseFilter', 'StopFilter');
export const exactAnalyzer = named('KeywordTokenizer');

export async function createAnalyzer({ index, query = index }: AnalyzerDefinition): Promise<Analyzer> {
  const has = (pattern: RegExp): boolean => query.some(({ name }) => pattern.test(name));
  const fragment = await chain([
    { name: 'KeywordTokenizer' },
    ...(has(/^LowerCase/) ? [{ name: 'LowerCaseFilter' }] : []),
    ...(has(/^ASCIIFolding/) ? [{ name: 'ASCIIFoldingFilter' }] : []),
  ]);
  return {
    index: await chain(index),
    query: await chain(query),
    fragment: (text) => fragment(text)[0]?.term ?? '',
    keepsWhole: has(/^(Keyword|PathHierarchy)Tokenizer/),
    makesGrams: has(/^NGram/),
  };
}

async function chain(steps: readonly AnalyzerStep[]): Promise<Tokenizer> {
  const before: ((text: string) => string)[] = [];
  const after: Filter[] = [];
  let tokenize: Tokenizer = () => [];
  for (const step of steps) {
    const [characterFilter, tokenizer, tokenFilter] = [characterFilters[step.name], tokenizers[step.name], tokenFilters[step.name]];
    if (characterFilter) before.push(characterFilter(step));
    else if (tokenizer) tokenize = tokenizer(step);
    else if (tokenFilter) after.push(await tokenFilter(step));
    else throw new SetupError(`This runtime has no analyzer step ${step.name}. Generate the application again.`);
  }
  const composed = (token: Token): Token => (/[^ -~]/.test(token.term) ? { ...token, term: token.term.normalize() } : token);
  return (text) => {
    const tokens = tokenize(before.reduce((changed, filter) => filter(changed), text)).map(composed);
    return after.reduce((changed, filter) => filter(changed), tokens).filter(({ term }) => term !== '');
  };
}
