import { Diagnostics, type SourceFile } from '@modelwright/core';
import type { Reading, Token } from '@modelwright/core/format';
import { CstUtils, type AstNode } from 'langium';
import { WebdslGrammar } from '../generated/grammar.ts';
import type { Macro } from '../syntax/expand.ts';
import { parser, withinDepth } from '../syntax/modules.ts';
import { Scanner } from '../syntax/scanner.ts';
import { is, Vocabulary, type Token as Scanned } from '../syntax/tokens.ts';

const brackets: Readonly<Record<string, Token['bracket']>> = { TAG_OPEN: 'open', TAG_END: 'turn', '/>': 'close', '</': 'close' };

let vocabulary: Vocabulary | undefined;

/** The tokens as they are written, before `expand`. Those of an `expandtemplate` have no node, since it may be used anywhere. */
export function read(file: SourceFile, diagnostics: Diagnostics): Reading | undefined {
  const found = new Diagnostics();
  const reading = withinDepth(file, found, () => {
    const macros = new Map<string, Macro>();
    const scanned = parser().scan(file, macros, found);
    const tree = parser().parse(scanned, macros, found);
    if (!tree) return undefined;
    // The scanner takes the spaces after a heading for part of it.
    for (const definition of tree.definitions) if (definition.$type === 'Section') definition.text = definition.text.trimEnd();
    const nodes = new Map<number, AstNode>();
    const written = new Set(scanned.tokens.filter(({ image }) => image !== 'expand').map(({ startOffset }) => startOffset));
    for (const { offset, astNode } of tree.definitions.flatMap(({ $cstNode }) =>
      $cstNode ? CstUtils.flattenCst($cstNode).toArray() : [],
    )) {
      if (written.has(offset) && !nodes.has(offset)) nodes.set(offset, astNode);
    }
    vocabulary ??= new Vocabulary(WebdslGrammar());
    return { tree, tokens: tokensOf(new Scanner(file.text, vocabulary).tokens, nodes) };
  });
  // Another file may define what this one expands.
  const faults = found.list().filter(({ code }) => code !== 'webdsl/unknown-expansion');
  for (const fault of faults) diagnostics.add(fault);
  return faults.length > 0 ? undefined : reading;
}

function tokensOf(scanned: readonly Scanned[], nodes: ReadonlyMap<number, AstNode>): Token[] {
  const tokens: Token[] = [];
  let end = 0;
  for (const [index, token] of scanned.entries()) {
    if (token.startOffset < end) continue;
    const [start, type] = [token.startOffset, token.tokenType.name];
    end = type === 'SECTION' ? start + token.image.trimEnd().length : endOfText(scanned, index);
    const node = nodes.get(start);
    // A placeholder's tag has no children and no end tag.
    const bracket = type === 'TAG_END' && node?.$type === 'PlaceholderElement' ? 'close' : brackets[type];
    tokens.push({ start, end, type, node, bracket });
  }
  return tokens;
}

/** A string or script is one token here, with the escapes in it. */
function endOfText(tokens: readonly Scanned[], start: number): number {
  let index = start;
  if (is(tokens[start], 'RAW_TEXT')) {
    while (index + 1 < tokens.length && !is(tokens[index + 1], '</')) index++;
  } else if (is(tokens[start], 'STRING_START')) {
    for (let depth = 1; depth > 0 && index + 1 < tokens.length;) {
      const token = tokens[++index];
      if (is(token, 'STRING_START')) depth++;
      else if (is(token, 'STRING_PART') && token?.image.replace(/\\[^]/g, '').endsWith('"')) depth--;
    }
  }
  return (tokens[index]?.endOffset ?? 0) + 1;
}
