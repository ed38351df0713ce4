import type * as ast from '../generated/ast.ts';
import { append } from '../scopes/maps.ts';
import type { Recognizer } from './recognizer.ts';
import type { Token } from './tokens.ts';

/** The tokens of one top-level definition. */
export interface Piece {
  /** Those of the whole file, which `start`, `end` and `reach` index. */
  readonly tokens: readonly Token[];
  readonly start: number;
  readonly end: number;
  /** Where a definition ends may depend on what follows it, but on no token from here on. */
  readonly reach: number;
  /** What was parsed from the same tokens, perhaps in an earlier version of the file, and the offset that they had there. */
  parsed?: { readonly definitions: readonly ast.Definition[]; readonly offset: number };
}

/** Enough to tell most definitions apart. */
const headLength = 4;

/** Cuts a file into its definitions. One that is among the `earlier` ones is not read again. Gives nothing if there is a syntax error. */
export function cutIntoPieces(tokens: readonly Token[], recognizer: Recognizer, earlier: readonly Piece[]): Piece[] | undefined {
  const byHead = new Map<string, Piece[]>();
  for (const piece of earlier) append(byHead, headOf(piece.tokens, piece.start), piece);
  const pieces: Piece[] = [];
  for (let start = 0; start < tokens.length;) {
    const same = byHead.get(headOf(tokens, start))?.find((piece) => standsAt(piece, tokens, start));
    const end = same ? start + same.end - same.start : recognizer.attempt(start);
    if (typeof end !== 'number') return undefined;
    const reach = same ? start + same.reach - same.start : recognizer.reach(end);
    pieces.push({ tokens, start, end, reach, parsed: same?.parsed });
    start = end;
  }
  return pieces;
}

function headOf(tokens: readonly Token[], start: number): string {
  return tokens.slice(start, start + headLength).reduce((head, { image }) => head + image, '');
}

/** Whether the parser would see at `start` just what it saw for `piece`, with the definition's own tokens as far apart. */
function standsAt(piece: Piece, tokens: readonly Token[], start: number): boolean {
  const shift = (tokens[start]?.startOffset ?? 0) - (piece.tokens[piece.start]?.startOffset ?? 0);
  for (let index = piece.start; index < piece.reach; index++) {
    const before = piece.tokens[index];
    const now = tokens[start + index - piece.start];
    if (!before || !now) return before === now;
    if (before.tokenType !== now.tokenType || before.image !== now.image || before.startsLine !== now.startsLine) return false;
    if (index < piece.end && before.startOffset + shift !== now.startOffset) return false;
  }
  return true;
}
