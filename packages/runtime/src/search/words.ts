import { createHash } from 'node:crypto';

// A word is a field's tag and a term, spelled in lower-case ASCII letters and digits. No engine splits, stems or drops such a word,
// and nothing that a visitor types can reach an engine's query syntax.

const tagLength = 7;
export const longestTerm = 255;
/** MySQL does not index words much longer. */
export const longestKey = 80;

export function tagOf(table: string, field: string): string {
  return createHash('sha256').update(`${table} ${field}`).digest().readUIntBE(0, 6).toString(36).padStart(tagLength, '0').slice(-tagLength);
}

/** The spelling of a term's start is the start of its spelling. */
export function spell(term: string): string {
  return term.slice(0, longestTerm).replace(/[^a-y0-9]/g, (character) => {
    const code = character.charCodeAt(0);
    return code < 35 * 36 ? `z${code.toString(36).padStart(2, '0')}` : `zz${code.toString(36).padStart(4, '0')}`;
  });
}

export function termOf(word: string): string {
  return word
    .slice(tagLength)
    .replace(/zz(.{4})|z(..)/g, (_, long?: string, short?: string) => String.fromCharCode(parseInt(long ?? short ?? '', 36)));
}

/** Words as a document holds them: each between spaces of its own, so a word or phrase is found, and counted, as a substring. */
export function inRow(words: readonly string[]): string {
  return ` ${words.join('  ')} `;
}

/** The words of a document that start with `prefix`. */
export function wordsIn(document: string, prefix: string): string[] {
  return document.split(' ').filter((word) => word.startsWith(prefix));
}
