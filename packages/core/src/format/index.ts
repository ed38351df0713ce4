import { Diagnostics } from '../diagnostics/diagnostics.ts';
import { SourceFile } from '../source/source-file.ts';
import type { Language } from './language.ts';
import { meaningOf } from './meaning.ts';
import { piecesOf, type Piece } from './pieces.ts';
import { print } from './print.ts';

export { readingOf, spaced, type Language, type Reading, type Spacing, type Token } from './language.ts';

/** One pass can put pieces beneath each other by chance, which the next takes for a column. */
const maxPasses = 6;

/**
 * Gives a file's text laid out anew, with the kind of line end that it mostly has. The result has been read again, and has
 * the same tokens, comments and tree. Gives nothing if the file has a syntax error, which is reported.
 */
export function formatSource(language: Language, file: SourceFile, diagnostics: Diagnostics): string | undefined {
  const read = (text: string, report: Diagnostics): { pieces: Piece[]; meaning: string } | undefined => {
    const reading = language.read(new SourceFile(file.path, text), report);
    const pieces = reading && piecesOf(text, reading.tokens, language);
    return pieces && { pieces, meaning: meaningOf(reading.tree, pieces) };
  };
  const source = file.text.replace(/\r\n?/g, '\n');
  const original = read(source, diagnostics);
  if (!original) return undefined;

  // Where a space or line break decides how WebDSL is read, the second attempt leaves them all.
  for (const indentOnly of [false, true]) {
    let [text, current] = [source, indentOnly ? read(source, diagnostics) : original];
    for (let pass = 0; pass < maxPasses && current?.meaning === original.meaning; pass++) {
      const printed = print(current.pieces, language, indentOnly);
      if (printed === text) return text.replaceAll('\n', lineEndOf(file.text));
      [text, current] = [printed, read(printed, new Diagnostics())];
    }
  }
  diagnostics.report('format/changes-meaning', file.span(0), {});
  return undefined;
}

function lineEndOf(text: string): string {
  const counts = new Map(['\n', '\r\n', '\r'].map((end) => [end, 0]));
  for (const [end] of text.matchAll(/\r\n?|\n/g)) counts.set(end, (counts.get(end) ?? 0) + 1);
  return [...counts].reduce((most, each) => (each[1] > most[1] ? each : most))[0];
}
