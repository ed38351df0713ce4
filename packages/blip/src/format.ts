import type { Diagnostics, SourceFile } from '@modelwright/core';
import { formatSource, readingOf, type Language } from '@modelwright/core/format';
import { parseBlip } from './syntax/parse.ts';

const blip: Language = {
  read: (file, diagnostics) => readingOf(parseBlip(file, diagnostics)),
  comment: /\/\/.*|\/\*[^]*?\*\//g,
  lists: ['BlipPackage', 'BlipProcess', 'Step'],
  spacing: { '*': 'after', '(': 'before' },
};

/** A `.blip` file's text, laid out anew. Gives nothing after an error. */
export function formatBlip(file: SourceFile, diagnostics: Diagnostics): string | undefined {
  return formatSource(blip, file, diagnostics);
}
