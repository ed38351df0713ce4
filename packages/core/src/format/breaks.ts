import type { Language } from './language.ts';
import { comment, continues, type Piece } from './pieces.ts';
import { isBlock } from './spacing.ts';

/** About how many columns a block with several members may take on one line. */
const longestBlock = 120;

export const afterBrace = new Set(['else', 'catch', 'finally', 'separated-by']);

/** The author's line breaks stay, but for those around braces and between the members of a list. */
export function placeBreaks(pieces: readonly Piece[], language: Language): void {
  const inside = new Map<Piece | undefined, Piece[]>();
  for (const piece of pieces) {
    const previous = pieces[piece.index - 1];
    if (previous && joins(previous, piece, language)) piece.breaks = 0;
    else if (previous?.opens || piece.closes) piece.breaks = Math.min(piece.breaks, 1);
    const members = inside.get(piece.frame) ?? [];
    members.push(piece);
    inside.set(piece.frame, members);
  }
  const measured = measure(pieces);
  const broken = new Set<Piece>();
  // Inner brackets close first, and a list that holds a broken one is broken too.
  for (const { closes, frame, index } of pieces) {
    if (!closes || !frame) continue;
    const members = inside.get(frame) ?? [];
    const isList = language.lists.includes(frame.node?.$type ?? '');
    const hasBreak = members.some(({ breaks }) => breaks > 0);
    const holdsBreak = members.some((member) => broken.has(member));
    const isLong =
      measured.isOneLine(frame.index, index) &&
      measured.width(frame.index, index) > longestBlock &&
      members.filter(startsMember).length > 1;
    const expands = isBlock(frame, language) && (hasBreak || isLong || (isList && holdsBreak));
    if (expands)
      expand(members, pieces, (member) => (isList || isLong) && startsMember(member) && !language.trailing?.includes(member.type));
    if (expands || hasBreak || holdsBreak) broken.add(frame);
  }
  for (const piece of inside.get(undefined) ?? []) if (startsMember(piece)) breakBefore(piece, pieces);
  separateDefinitions(pieces);
}

function joins(previous: Piece, piece: Piece, language: Language): boolean {
  if (!previous.node || !piece.node) return false;
  if (previous.closer === piece) return isBlock(previous, language);
  if (afterBrace.has(piece.type) && !piece.starts) return previous.type === '}' && previous.breaks > 0;
  return isBlock(piece, language) && (piece.head !== undefined || !piece.starts) && !previous.opens && previous.type !== ',';
}

function startsMember(piece: Piece): boolean {
  return piece.starts?.$containerIndex !== undefined && piece.shared !== undefined && !continues(piece);
}

function expand(members: readonly Piece[], pieces: readonly Piece[], startsLine: (member: Piece) => boolean): void {
  const first = members.find(({ type }) => type !== comment);
  for (const member of members) {
    if (member.closes) member.breaks ||= 1;
    else if (member === first || startsLine(member)) breakBefore(member, pieces);
  }
}

/** A line that starts with a comment is a new line too. */
function breakBefore(piece: Piece, pieces: readonly Piece[]): void {
  for (let before = pieces[piece.index - 1]; before?.type === comment; before = pieces[before.index - 1]) {
    if (before.breaks > 0 || before.index === 0) return;
  }
  piece.breaks ||= 1;
}

/** An empty line follows a top-level definition of several lines. */
function separateDefinitions(pieces: readonly Piece[]): void {
  for (const piece of pieces) {
    const next = pieces[piece.index + 1];
    const endsDefinition = piece.type === '}' && piece.breaks > 0 && !piece.frame?.frame;
    if (endsDefinition && next?.breaks && !continues(next)) next.breaks = 2;
  }
}

/** Widths leave out the source's spaces, so that formatting does not change them. */
function measure(pieces: readonly Piece[]): { width(from: number, to: number): number; isOneLine(from: number, to: number): boolean } {
  let [width, line] = [0, 0];
  const widths = pieces.map(({ text }) => (width += text.length + 0.5));
  const lines = pieces.map(({ breaks, text }) => (line += breaks + (text.includes('\n') ? 1 : 0)));
  return { width: (from, to) => (widths[to] ?? 0) - (widths[from] ?? 0), isOneLine: (from, to) => lines[from] === lines[to] };
}
