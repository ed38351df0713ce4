import type { Diagnostics, SourceFile } from '@modelwright/core';
import { formatSource, readingOf, spaced, type Language } from '@modelwright/core/format';
import { parseBobcat } from './load.ts';

const bobcat: Language = {
  read: (file, diagnostics) => readingOf(parseBobcat(file, diagnostics)),
  comment: /#.*/g,
  lists: ['Entity', 'Lambda'],
  spacing: {
    ':': 'after',
    'Negation -': 'before',
    ...spaced('none', 'Count', '< ..'),
    'Count >': 'after',
    ...spaced('before', 'Distribution', '* ['),
  },
};

/** A `.lang` file's text, laid out anew. Gives nothing after an error. */
export function formatBobcat(file: SourceFile, diagnostics: Diagnostics): string | undefined {
  return formatSource(bobcat, file, diagnostics);
}
