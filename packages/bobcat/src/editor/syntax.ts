import type { EditorSyntax } from '@modelwright/core';
import { keywordsAfter } from '@modelwright/core/syntax';
import { BobcatGrammar } from '../generated/grammar.ts';
import { loadScript } from '../load.ts';

export const editorSyntax: EditorSyntax = {
  parse: (file, diagnostics) => loadScript(file, diagnostics, false),
  keywordsAfter: (text) => keywordsAfter(BobcatGrammar(), text),
};
