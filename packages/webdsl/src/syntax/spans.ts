import { SourceFile, type Span } from '@modelwright/core';
import { GrammarUtils, type AstNode, type CstNode } from 'langium';
import type * as ast from '../generated/ast.ts';

const files = new WeakMap<CstNode, SourceFile>();
const spans = new Map<string | undefined, WeakMap<AstNode, Span>>();
const nowhere = new SourceFile('', '');

export function registerFile(unit: ast.Unit, file: SourceFile): void {
  if (unit.$cstNode) files.set(unit.$cstNode.root, file);
}

/** Where a node stands, or one of its properties. */
export function spanOf(node: AstNode, property?: string, index?: number): Span {
  if (index !== undefined) return findSpan(node, property, index);
  // A tree is lowered again whenever another file changes, and Langium searches for each of these.
  let known = spans.get(property);
  if (!known) spans.set(property, (known = new WeakMap()));
  let span = known.get(node);
  if (!span) known.set(node, (span = findSpan(node, property)));
  return span;
}

function findSpan(node: AstNode, property?: string, index?: number): Span {
  if (node.$type === 'Binary') return binarySpan(node as ast.Binary);
  const syntax = (property && GrammarUtils.findNodeForProperty(node.$cstNode, property, index)) || node.$cstNode;
  const file = (syntax && files.get(syntax.root)) ?? nowhere;
  // A name that `expand` made may be longer than its source.
  const start = syntax?.offset ?? 0;
  return file.span(start, Math.min(Math.max(syntax?.end ?? 0, start), file.text.length));
}

/** Langium gives every operator of a chain the whole chain's text. */
function binarySpan(node: ast.Binary): Span {
  let [first, last] = [node.left, node.right];
  while (first.$type === 'Binary') first = first.left;
  while (last.$type === 'Binary') last = last.right;
  const { file, start } = spanOf(first);
  return file.span(start, Math.max(spanOf(last).end, start));
}

/** A node's text, shortened for a message. */
export function excerptOf({ file, start, end }: Span): string {
  const text = file.text.slice(start, Math.min(end, start + 200)).replace(/\s+/g, ' ');
  return text.length > 40 ? `${text.slice(0, 40)}…` : text;
}
