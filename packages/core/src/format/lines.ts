import { afterBrace } from './breaks.ts';
import type { Language } from './language.ts';
import { comment, continues, type Piece } from './pieces.ts';
import { isBlock } from './spacing.ts';

export interface Line {
  readonly pieces: readonly [Piece, ...Piece[]];
  level: number;
  /** A piece of an earlier line that this one starts beneath, whatever its level. */
  under?: Piece | undefined;
}

/** The grammars' names for the two ways of an `if`. */
const branches = ['then', 'otherwise'];

/** Splits at the breaks, and indents each line by its brackets. */
export function linesOf(pieces: readonly Piece[], language: Language): Line[] {
  const rows: [Piece, ...Piece[]][] = [];
  for (const piece of pieces) {
    const row = rows.at(-1);
    if (row && piece.breaks === 0) row.push(piece);
    else rows.push([piece]);
  }
  const headers = headersOf(pieces, language);
  const levels = new Map<Piece | undefined, number>();
  /** The level of each open bracket's closer. */
  const bases = new Map<Piece | undefined, number>();
  let top = 0;

  const inner = ({ frame }: Piece): number => (frame ? (bases.get(frame) ?? 0) + 1 : top);
  const levelOf = (piece: Piece): number => {
    const { frame } = piece;
    if (piece.closes) return bases.get(frame) ?? 0;
    if (piece.head && isBlock(piece, language)) return levels.get(piece.head) ?? 0;
    const construct = piece.shared?.first;
    if (construct?.breaks && construct.frame === frame) {
      if (afterBrace.has(piece.type) && !piece.starts) return levels.get(construct) ?? 0;
      if (branches.includes(piece.starts?.$containerProperty ?? '')) return (levels.get(construct) ?? 0) + 1;
    }
    const carriesOn = continues(piece) && (!frame || frame.closes || isBlock(frame, language));
    // The rest of a header goes deeper than the body beneath it.
    const header = headers.get(piece);
    const hangs =
      header && (header.frame === frame ? carriesOn : frame?.frame === header.frame && frame && !pieces[frame.index + 1]?.breaks);
    return inner(piece) + (carriesOn ? 1 : 0) + (hangs ? 1 : 0);
  };

  const lines = rows.map((row): Line => {
    const first = row.find(({ type }) => type !== comment);
    if (first?.starts && !first.frame && !continues(first)) top = language.isIndented?.(first.starts) ? 1 : 0;
    const line: Line = { pieces: row, level: first ? levelOf(first) : row[0].frame ? inner(row[0]) : 0 };
    let { level } = line;
    for (const piece of row) {
      if (piece.closes) level = Math.min(level, bases.get(piece.frame) ?? 0);
      levels.set(piece, level);
      if (piece.opens) bases.set(piece, piece.head && isBlock(piece, language) ? (levels.get(piece.head) ?? level) : level);
    }
    return line;
  });
  keepBeneathBrackets(lines, pieces, language);
  placeComments(lines, pieces);
  return lines;
}

/** For each piece between a construct's start and its body of several lines, that body's brace. */
function headersOf(pieces: readonly Piece[], language: Language): Map<Piece, Piece> {
  const headers = new Map<Piece, Piece>();
  for (const brace of pieces) {
    if (!brace.head || !brace.closer?.breaks || !isBlock(brace, language)) continue;
    for (
      let piece = pieces[brace.index - 1];
      piece && piece.index > brace.head.index && piece.type !== '}';
      piece = pieces[piece.index - 1]
    ) {
      headers.set(piece, brace);
    }
  }
  return headers;
}

/** Arguments that the author set beneath the first one stay there. */
function keepBeneathBrackets(lines: readonly Line[], pieces: readonly Piece[], language: Language): void {
  const nested = new Set(lines.map((line) => line.pieces[0].frame?.frame));
  for (const line of lines) {
    const [{ frame, column, closes }] = line.pieces;
    if (!frame || closes || nested.has(frame) || frame.closes || isBlock(frame, language)) continue;
    // A tag's name comes before its first attribute.
    const first = pieces[frame.index + (frame.text === '<' ? 2 : 1)];
    if (first?.breaks === 0 && first.type !== comment && first.column === column) line.under = first;
  }
}

/** A comment goes with the line after it, unless it carries on a comment at the end of the line before. */
function placeComments(lines: readonly Line[], pieces: readonly Piece[]): void {
  const isComment = (line: Line): boolean => line.pieces.every(({ type }) => type === comment);
  let next: Line | undefined;
  for (const line of lines.toReversed()) {
    if (!isComment(line)) next = line;
    else if (next && !next.pieces.find(({ type }) => type !== comment)?.closes) [line.level, line.under] = [next.level, next.under];
  }
  let trailing: Piece | undefined;
  for (const line of lines) {
    const [first] = line.pieces;
    const carriesOn =
      isComment(line) && first.breaks === 1 && trailing?.column === first.column && pieces[first.index - 1]?.type === comment;
    if (carriesOn) line.under = trailing;
    else trailing = isComment(line) ? undefined : line.pieces.findLast(({ type }) => type === comment);
  }
}
