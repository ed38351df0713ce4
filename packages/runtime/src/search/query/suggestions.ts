import type { Field } from '../fields.ts';
import { editDistance } from './closeness.ts';
import type { Finder } from './finder.ts';
import { allOf, nearTo, type Plan } from './plan.ts';
import { longestQuery } from './syntax.ts';

// Suggestions come from documents that the principal may see, so they give away no word of a hidden row.

export interface Source {
  readonly finder: Finder;
  readonly fields: readonly Field[];
  /** Narrows the documents to a namespace. */
  readonly within: readonly Plan[];
}

const mostDocuments = 2000;
const mostWords = 8;

/** Completes the last word, or in a field of whole values the whole text. The commonest come first. */
export async function completions({ finder, fields, within }: Source, typed: string, limit: number): Promise<string[]> {
  const text = typed.slice(0, longestQuery).trimStart();
  const counts = new Map<string, number>();
  for (const field of fields) {
    const head = field.analyzer.keepsWhole ? '' : (/^.*\s/s.exec(text)?.[0] ?? '');
    const prefix = field.analyzer.fragment(text.slice(head.length));
    if (prefix === '') continue;
    const plan = allOf([...within, { kind: 'prefix', field, prefix, weight: 0 }]);
    for (const [term, count] of await finder.termCounts(plan, field, prefix, mostDocuments))
      counts.set(head + term, (counts.get(head + term) ?? 0) + count);
  }
  return [...counts]
    .sort(([, m], [, n]) => n - m)
    .slice(0, limit)
    .map(([completion]) => completion);
}

/** The text with its unknown words replaced. `accuracy` is the least share of a word that must stay. */
export async function corrections(source: Source, typed: string, accuracy: number, limit: number): Promise<string[]> {
  const text = typed.slice(0, longestQuery).trim();
  const words = source.fields.every(({ analyzer }) => analyzer.keepsWhole) ? [text] : text.split(/\s+/);
  const choices: string[][] = [];
  for (const [index, word] of words.entries()) choices.push(index < mostWords ? await replacements(source, word, accuracy, limit) : []);
  const length = Math.min(Math.max(...choices.map((each) => each.length)), limit);
  return Array.from({ length }, (_, rank) => words.map((word, index) => choices[index]?.[rank] ?? choices[index]?.[0] ?? word).join(' '));
}

/** None for a word that is known, or that no field would index. */
async function replacements({ finder, fields, within }: Source, word: string, accuracy: number, limit: number): Promise<string[]> {
  const occurrences = (field: Field, terms: string[]): Promise<number> =>
    finder.count(allOf([...within, { kind: 'terms', field, terms, weight: 0 }]), 100);
  const found: { term: string; edits: number; count: number }[] = [];
  for (const field of fields) {
    const terms = field.analyzer.query(word).map(({ term }) => term);
    if (terms.length === 0) continue;
    if ((await occurrences(field, terms)) > 0) return [];
    const wrong = terms.length === 1 && terms[0] ? terms[0] : field.analyzer.fragment(word);
    for (const term of await finder.expand(nearTo(field, wrong, wrong.length > 8 ? 3 : 2, 0))) {
      const edits = editDistance(wrong, term);
      if (found.filter((other) => other.edits < edits).length >= limit) break;
      const count = 1 - edits / Math.max(wrong.length, term.length) >= accuracy - 1e-6 ? await occurrences(field, [term]) : 0;
      if (count > 0) found.push({ term, edits, count });
    }
  }
  return [...new Set(found.sort((a, b) => a.edits - b.edits || b.count - a.count).map(({ term }) => term))];
}
