import type { Line } from './lines.ts';
import { comment, type Piece } from './pieces.ts';

interface Cell {
  readonly line: Line;
  readonly piece: Piece;
}

/**
 * Widens `spaces` where the author made a column: like pieces of one paragraph that stood beneath each other,
 * at least one of them after more than one space.
 */
export function keepColumns(lines: readonly Line[], spaces: Map<Piece, string>): void {
  const offsetOf = ({ line, piece }: Cell): number => {
    const upTo = line.pieces.slice(0, piece.index - line.pieces[0].index + 1);
    return upTo.reduce((sum, each) => sum + (spaces.get(each) ?? '').length + (each === piece ? 0 : widthOf(each.text)), 0);
  };
  for (const cells of columnsOf(lines, spaces)) {
    const widest = cells.reduce((most, cell) => Math.max(most, offsetOf(cell)), 0);
    for (const cell of cells) spaces.set(cell.piece, ' '.repeat(1 + widest - offsetOf(cell)));
  }
}

export function widthOf(text: string): number {
  return [...text].length;
}

/** From left to right, since each moves what is to the right of it. */
function columnsOf(lines: readonly Line[], spaces: ReadonlyMap<Piece, string>): Cell[][] {
  const columns = new Map<string, Cell[]>();
  let paragraph = 0;
  for (const line of lines) {
    const [first] = line.pieces;
    if (first.breaks > 1) paragraph++;
    for (const piece of line.pieces) {
      if (spaces.get(piece)) {
        const kind = piece.type === comment ? comment : piece.shared?.node.$type;
        const isFirstColumn = piece.type !== comment && piece.shared?.first === first && followsName(piece, line, spaces);
        const key = [paragraph, first.frame?.index, line.under ? 'under' : line.level, isFirstColumn ? 'first' : piece.column, kind].join();
        const cells = columns.get(key) ?? [];
        cells.push({ line, piece });
        columns.set(key, cells);
      }
      if (piece.text.includes('\n')) break;
    }
  }
  return [...columns.values()]
    .filter(isDeliberate)
    .map((cells) => ({ cells, column: cells.reduce((least, { piece }) => Math.min(least, piece.column), Infinity) }))
    .sort((a, b) => a.column - b.column)
    .map(({ cells }) => cells);
}

/** What follows `name` or `name:` is one column wherever it stood, so a new line with a longer name joins its neighbours. */
function followsName(piece: Piece, { pieces: [name, next] }: Line, spaces: ReadonlyMap<Piece, string>): boolean {
  return piece === next || (piece.index === name.index + 2 && next?.type === ':' && !spaces.get(next));
}

function isDeliberate(cells: readonly Cell[]): boolean {
  const counts = new Map<number, number>();
  for (const { piece } of cells) counts.set(piece.column, (counts.get(piece.column) ?? 0) + 1);
  return cells.some(({ piece: { gap, column } }) => /^(\t|[ \t]{2,})$/.test(gap) && (counts.get(column) ?? 0) > 1);
}
