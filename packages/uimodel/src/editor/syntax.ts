import type { EditorSyntax } from '@modelwright/core';
import { keywordsAfter } from '@modelwright/core/syntax';
import { UimodelGrammar } from '../generated/grammar.ts';
import { parseUimodel } from '../parse.ts';

export const editorSyntax: EditorSyntax = {
  parse: parseUimodel,
  keywordsAfter: (text) => keywordsAfter(UimodelGrammar(), text),
};
