import type { Diagnostics, SourceFile } from '@modelwright/core';
import { formatSource, readingOf, spaced, type Language } from '@modelwright/core/format';
import { xbaseLayout } from '@modelwright/xbase';
import { parseEntitymock } from './parse.ts';

const entitymock: Language = {
  read: (file, diagnostics) => readingOf(parseEntitymock(file, diagnostics)),
  comment: xbaseLayout.comment,
  lists: [...xbaseLayout.lists, 'MockFile', 'Mock', 'Resource', 'MockObject', 'Mocking', 'Switch'],
  spacing: {
    ...xbaseLayout.spacing,
    ...spaced('before', 'Literal IntegerSteps DateRange Bound', '- +'),
    'Day -': 'none',
    'Calculate (': 'before',
    'When/ValueList (': 'none',
  },
};

/** An `.entitymock` file's text, laid out anew. Gives nothing after an error. */
export function formatEntitymock(file: SourceFile, diagnostics: Diagnostics): string | undefined {
  return formatSource(entitymock, file, diagnostics);
}
