import { CstUtils, type AstNode } from 'langium';
import type { Diagnostics } from '../diagnostics/diagnostics.ts';
import type { SourceFile } from '../source/source-file.ts';

/** Text that the formatter moves but never looks into. */
export interface Token {
  readonly start: number;
  readonly end: number;
  /** A keyword's or symbol's text, or a terminal's name. */
  readonly type: string;
  /** The node that it is directly part of. Without one, the spaces and line breaks beside it are kept. */
  readonly node?: AstNode | undefined;
  /** For brackets other than `()`, `[]` and `{}`. `turn` closes one and opens the next. */
  readonly bracket?: 'open' | 'close' | 'turn' | undefined;
}

export interface Reading {
  readonly tree: AstNode;
  readonly tokens: readonly Token[];
}

/** On which sides a token takes a space. `kept` leaves that to the author, and a neighbour that takes none wins. */
export type Spacing = 'none' | 'before' | 'after' | 'both' | 'kept' | 'kept-before' | 'kept-after';

/** What the formatter must know of a language. */
export interface Language {
  /** Gives nothing after a syntax error, which it reports. */
  read(file: SourceFile, diagnostics: Diagnostics): Reading | undefined;
  /** Matches each comment; global. */
  readonly comment: RegExp;
  /** By `Parent/Node token`, `Node token` or `token`, of which the first that is present counts. */
  readonly spacing: Readonly<Record<string, Spacing | undefined>>;
  /** The types of node whose braces hold a member per line, unless all fit on one. */
  readonly lists: readonly string[];
  /** The first words of members that may stay on the line of the member before. */
  readonly trailing?: readonly string[];
  /** Whether a top-level node is indented, as under a heading. */
  isIndented?(node: AstNode): boolean;
}

/** For a language that Langium's own lexer reads. */
export function readingOf(tree: AstNode | undefined): Reading | undefined {
  if (!tree) return undefined;
  const leaves = tree.$cstNode ? CstUtils.flattenCst(tree.$cstNode.root).filter(({ hidden }) => !hidden) : [];
  return {
    tree,
    tokens: Array.from(leaves, (leaf) => ({ start: leaf.offset, end: leaf.end, type: leaf.tokenType.name, node: leaf.astNode })),
  };
}

/** `spaced('none', 'Index Cast', '[ ]')` gives the table's entries for each of those tokens in each of those nodes. */
export function spaced(spacing: Spacing, nodes: string, tokens: string): Record<string, Spacing> {
  return Object.fromEntries(nodes.split(' ').flatMap((node) => tokens.split(' ').map((token) => [`${node} ${token}`, spacing])));
}
