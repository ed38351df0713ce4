import type { EditorSyntax } from '@modelwright/core';
import { keywordsAfter } from '@modelwright/core/syntax';
import { EntitymockGrammar } from '../generated/grammar.ts';
import { parseEntitymock } from '../parse.ts';

export const editorSyntax: EditorSyntax = {
  parse: parseEntitymock,
  keywordsAfter: (text) => keywordsAfter(EntitymockGrammar(), text),
};
