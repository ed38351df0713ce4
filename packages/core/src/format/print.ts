import { placeBreaks } from './breaks.ts';
import { keepColumns, widthOf } from './columns.ts';
import type { Language } from './language.ts';
import { linesOf } from './lines.ts';
import { comment, type Piece } from './pieces.ts';
import { keptSpace, spaceBetween } from './spacing.ts';

const indentWidth = 2;

/** With `indentOnly`, no space or line break is added or removed between tokens. */
export function print(pieces: readonly Piece[], language: Language, indentOnly: boolean): string {
  if (!indentOnly) placeBreaks(pieces, language);
  const lines = linesOf(pieces, language);
  const spaces = new Map<Piece, string>();
  for (const piece of pieces) {
    const previous = pieces[piece.index - 1];
    if (previous && piece.breaks === 0) spaces.set(piece, indentOnly ? keptSpace(piece) : spaceBetween(previous, piece, language));
  }
  keepColumns(lines, spaces);

  const output: string[] = [];
  const columns = new Map<Piece | undefined, number>();
  for (const { pieces: row, level, under } of lines) {
    const indent = ' '.repeat(columns.get(under) ?? level * indentWidth);
    if (output.length > 0 && row[0].breaks > 1) output.push('\n');
    let column = 0;
    for (const piece of row) {
      const space = spaces.get(piece) ?? indent;
      const text = piece.type === comment && piece === row[0] ? moveComment(piece, indent) : piece.text;
      columns.set(piece, column + space.length);
      column = text.includes('\n') ? widthOf(text.slice(text.lastIndexOf('\n') + 1)) : column + space.length + widthOf(text);
      output.push(space, text);
    }
    output.push('\n');
  }
  return output.join('');
}

/** The later lines of a comment move with its first, if all are indented at least as far. */
function moveComment({ text, gap }: Piece, indent: string): string {
  const old = gap.slice(gap.lastIndexOf('\n') + 1);
  const [first = '', ...rest] = text.split('\n').map((line) => line.trimEnd());
  const moves = rest.every((line) => line === '' || line.startsWith(old));
  return [first, ...rest.map((line) => (moves && line ? indent + line.slice(old.length) : line))].join('\n');
}
