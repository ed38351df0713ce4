import { isAstNode, type AstNode } from 'langium';
import { comment, type Piece } from './pieces.ts';

/** Equal for two texts with the same tokens, comments and syntax tree. A comment's lines may be indented differently. */
export function meaningOf(tree: AstNode, pieces: readonly Piece[]): string {
  const parts: unknown[] = pieces.map(({ type, text }) => (type === comment ? text.split('\n').map((line) => line.trim()) : text));
  // A loop, since a long chain of operators is a deep tree.
  const open: unknown[] = [tree];
  while (open.length > 0) {
    const value = open.pop();
    if (Array.isArray(value)) {
      parts.push(value.length);
      for (const item of value) open.push(item);
    } else if (isAstNode(value)) {
      const properties = Object.entries(value).filter(([name]) => !name.startsWith('$'));
      parts.push(
        value.$type,
        properties.map(([name]) => name),
      );
      for (const [, property] of properties) open.push(property);
    } else {
      parts.push(value);
    }
  }
  return JSON.stringify(parts);
}
