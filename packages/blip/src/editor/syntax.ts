import type { EditorSyntax } from '@modelwright/core';
import { keywordsAfter } from '@modelwright/core/syntax';
import { BlipGrammar } from '../generated/grammar.ts';
import { parseBlip } from '../syntax/parse.ts';

export const editorSyntax: EditorSyntax = {
  parse: parseBlip,
  keywordsAfter: (text) => keywordsAfter(BlipGrammar(), text),
};
