import { SourceFile, type Span } from '@modelwright/core';
import { GrammarUtils, type AstNode, type CstNode } from 'langium';
import type * as ast from '../generated/ast.ts';

type Range = Omit<Span, 'file'>;

const places = new WeakMap<AstNode, { readonly file: SourceFile; readonly shift: number }>();
const ranges = new Map<string | undefined, WeakMap<CstNode, Range>>();
const nowhere = new SourceFile('', '');

/**
 * Says where a unit or a top-level definition stands. Its `$cstNode` may be from an earlier version of the file, in which it
 * began `shift` characters sooner. So positions and text are to be had only from `spanOf`.
 */
export function place(node: ast.Unit | ast.Definition, file: SourceFile, shift: number): void {
  places.set(node, { file, shift });
}

/** Where a node stands, or one of its properties. */
export function spanOf(node: AstNode, property?: string, index?: number): Span {
  if (node.$type === 'Binary') return binarySpan(node as ast.Binary);
  let top = node;
  while (top.$container?.$container) top = top.$container;
  const { file, shift } = places.get(top) ?? { file: nowhere, shift: 0 };
  if (!node.$cstNode) return file.span(0);
  const { start, end } = index === undefined ? knownRange(node.$cstNode, property) : findRange(node.$cstNode, property, index);
  // A name that `expand` made may be longer than its source.
  return file.span(start + shift, Math.min(end + shift, file.text.length));
}

/** A tree is lowered again after every change, and Langium searches for each of these. */
function knownRange(syntax: CstNode, property?: string): Range {
  let known = ranges.get(property);
  if (!known) ranges.set(property, (known = new WeakMap()));
  let range = known.get(syntax);
  if (!range) known.set(syntax, (range = findRange(syntax, property)));
  return range;
}

function findRange(syntax: CstNode, property?: string, index?: number): Range {
  const { offset, end } = GrammarUtils.findNodeForProperty(syntax, property, index) ?? syntax;
  return { start: offset, end: Math.max(end, offset) };
}

/** Langium gives every operator of a chain the whole chain's text. */
function binarySpan(node: ast.Binary): Span {
  let [first, last] = [node.left, node.right];
  while (first.$type === 'Binary') first = first.left;
  while (last.$type === 'Binary') last = last.right;
  const { file, start } = spanOf(first);
  return file.span(start, Math.max(spanOf(last).end, start));
}

export const textAt = ({ file, start, end }: Span): string => file.text.slice(start, end);

/** A node's text, shortened for a message. */
export function excerptOf({ file, start, end }: Span): string {
  const text = file.text.slice(start, Math.min(end, start + 200)).replace(/\s+/g, ' ');
  return text.length > 40 ? `${text.slice(0, 40)}…` : text;
}
