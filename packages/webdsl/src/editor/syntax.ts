import type { EditorSyntax } from '@modelwright/core';
import { keywordsAfter } from '@modelwright/core/syntax';
import { WebdslGrammar } from '../generated/grammar.ts';
import { parseAlone } from '../syntax/modules.ts';

/** The scanner tells these from their context. Without the exceptions to `ID`, any statement could be read as calls of templates. */
const terminals = {
  ID: /(?!(?:as|define|for|function|return)\b|(?:action|var|submit|submitlink|navigate)\s+\w|(?:action|init)\s*\{)[A-Za-z_]\w*/,
  RAW_TEXT: /(?<=<(?:script|style)\b[^<>]*>\s*)[^]*?(?=<\/(?:script|style))/,
  STRING_PART: /(?:\\.|[^"\\~\n])*(?:"|(?=~))/,
};

export const editorSyntax: EditorSyntax = {
  parse: parseAlone,
  keywordsAfter(text) {
    // What comes before the last definition does not matter, and is most of the work.
    const start = [...text.matchAll(/^[a-z]/gm)].at(-1)?.index ?? 0;
    const found = keywordsAfter(WebdslGrammar(), text.slice(start), terminals);
    return found.length > 0 || start === 0 ? found : keywordsAfter(WebdslGrammar(), text, terminals);
  },
};
