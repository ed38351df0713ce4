import type { AstNode } from 'langium';
import type { Language, Token } from './language.ts';

/** A token or a comment, with its place in the tree and among the brackets. */
export interface Piece {
  readonly index: number;
  readonly text: string;
  readonly type: string;
  readonly node: AstNode | undefined;
  /** The white space before it in the source. */
  readonly gap: string;
  /** Where it stood on its line. */
  readonly column: number;
  /** The bracket that it stands in, or that it closes. */
  readonly frame: Piece | undefined;
  readonly opens: boolean;
  readonly closes: boolean;
  /** The smallest node that holds both it and the token before, and that node's first piece. */
  shared?: { readonly node: AstNode; readonly first: Piece };
  /** The largest node that starts with it. */
  starts?: AstNode;
  /** The first piece of its construct: the `if` for an `else`, and for the braces of both. */
  head?: Piece;
  closer?: Piece;
  /** The line breaks before it in the output. */
  breaks: number;
}

export const comment = 'comment';

const tabWidth = 4;
const brackets: Readonly<Record<string, Token['bracket']>> = {
  '(': 'open',
  '[': 'open',
  '#[': 'open',
  '{': 'open',
  ')': 'close',
  ']': 'close',
  '}': 'close',
};

export function piecesOf(text: string, tokens: readonly Token[], language: Language): Piece[] {
  const pieces: Piece[] = [];
  const open: Piece[] = [];
  const firsts = new Map<AstNode, Piece>();
  let [end, column] = [0, 0];
  for (const token of withComments(text, tokens, language.comment)) {
    const gap = text.slice(end, token.start);
    const bracket = token.bracket ?? brackets[token.type];
    const closes = bracket === 'close' || bracket === 'turn';
    const piece: Piece = {
      index: pieces.length,
      text: text.slice(token.start, token.end),
      type: token.type,
      node: token.node,
      gap,
      column: advance(column, gap),
      frame: closes ? open.pop() : open.at(-1),
      opens: bracket === 'open' || bracket === 'turn',
      closes,
      breaks: gap.includes('\n') ? (/\n[^\n]*\n/.test(gap) ? 2 : 1) : 0,
    };
    if (closes && piece.frame) piece.frame.closer = piece;
    if (piece.opens) open.push(piece);
    place(piece, firsts);
    pieces.push(piece);
    [end, column] = [token.end, advance(piece.column, piece.text)];
  }
  return pieces;
}

/** Whether it carries on a member of its block, rather than starting one. */
export function continues({ shared, frame }: Piece): boolean {
  return shared !== undefined && (frame ? shared.first.index > frame.index : shared.node.$container !== undefined);
}

function place(piece: Piece, firsts: Map<AstNode, Piece>): void {
  for (let node = piece.node; node; node = node.$container) {
    const first = firsts.get(node);
    if (first) {
      piece.shared = { node, first };
      break;
    }
    firsts.set(node, piece);
    if (node.$container) piece.starts = node;
  }
  // A body is a node of its own, which starts with its brace.
  const isBody = piece.starts === piece.node && piece.node?.$containerIndex === undefined;
  if (piece.shared && piece.shared.first.frame === piece.frame && (!piece.starts || isBody)) piece.head = piece.shared.first;
}

function* withComments(text: string, tokens: readonly Token[], pattern: RegExp): Generator<Token> {
  let end = 0;
  for (const token of [...tokens, undefined]) {
    for (const found of text.slice(end, token?.start).matchAll(pattern)) {
      yield { start: end + found.index, end: end + found.index + found[0].trimEnd().length, type: comment };
    }
    if (!token) return;
    yield token;
    end = token.end;
  }
}

function advance(column: number, text: string): number {
  const lineStart = text.lastIndexOf('\n') + 1;
  let at = lineStart > 0 ? 0 : column;
  for (const character of text.slice(lineStart)) at += character === '\t' ? tabWidth - (at % tabWidth) : 1;
  return at;
}
