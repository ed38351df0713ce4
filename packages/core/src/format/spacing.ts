import type { Language, Spacing } from './language.ts';
import { comment, type Piece } from './pieces.ts';

type Side = boolean | 'kept';

const sides: Readonly<Record<Spacing, readonly [Side, Side]>> = {
  none: [false, false],
  before: [true, false],
  after: [false, true],
  both: [true, true],
  kept: ['kept', 'kept'],
  'kept-before': ['kept', false],
  'kept-after': [false, 'kept'],
};

const usual: Readonly<Record<string, Spacing | undefined>> = { ')': 'after', ']': 'after', ',': 'after', ';': 'after', '.': 'none' };

/** What stands between two pieces of a line. */
export function spaceBetween(left: Piece, right: Piece, language: Language): string {
  if (left.type === comment || right.type === comment) return right.gap || /^(\/\/|#)/.test(right.text) ? ' ' : '';
  if (!left.node || !right.node) return keptSpace(right);
  if (left.closer === right) return '';
  // `- -1` is not `--1`.
  if (/^[-+]$/.test(left.text) && right.text.startsWith(left.text)) return ' ';
  const [after, before] = [sides[spacingOf(left, language)][1], sides[spacingOf(right, language)][0]];
  if (!after || !before) return '';
  return after === 'kept' || before === 'kept' ? keptSpace(right) : ' ';
}

export function keptSpace({ gap }: Piece): string {
  return gap ? ' ' : '';
}

/** Braces around members, and not around a set's items. */
export function isBlock(piece: Piece, language: Language): boolean {
  return piece.type === '{' && piece.node !== undefined && spacingOf(piece, language) === 'both';
}

function spacingOf({ node, type, starts }: Piece, { spacing }: Language): Spacing {
  const key = `${node?.$type} ${type}`;
  const listed = spacing[`${node?.$container?.$type}/${key}`] ?? spacing[key] ?? spacing[type] ?? usual[type];
  // A bracket that starts nothing holds the arguments of what is before it.
  return listed ?? (type === '(' || type === '[' ? (starts ? 'before' : 'none') : 'both');
}
