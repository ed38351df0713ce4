import type { Diagnostics, SourceFile } from '@modelwright/core';
import { formatSource, readingOf, spaced, type Language } from '@modelwright/core/format';
import { xbaseLayout } from '@modelwright/xbase';
import { parseUimodel } from './parse.ts';

const uimodel: Language = {
  read: (file, diagnostics) => readingOf(parseUimodel(file, diagnostics)),
  comment: xbaseLayout.comment,
  lists: [...xbaseLayout.lists, 'UiFile', 'ViewSet', 'View', 'Element', 'Slot', 'Columns', 'Actions', 'Processor'],
  trailing: ['align'],
  spacing: {
    ...xbaseLayout.spacing,
    ...spaced('none', 'Setting', '= :'),
    'Align -': 'none',
    'Reference ..': 'none',
  },
};

/** A `.uimodel` file's text, laid out anew. Gives nothing after an error. */
export function formatUimodel(file: SourceFile, diagnostics: Diagnostics): string | undefined {
  return formatSource(uimodel, file, diagnostics);
}
