import type { SourceFile } from '@modelwright/core';
import type { AstNode } from 'langium';
import type * as ast from '../generated/ast.ts';
import type { Piece } from './pieces.ts';
import { place } from './spans.ts';
import type { Token } from './tokens.ts';

/** A file's tree. What was parsed for an earlier version of the file is copied, so that the earlier tree keeps its positions. */
export function assembleUnit(file: SourceFile, pieces: readonly Piece[], parse: (tokens: Token[]) => ast.Definition[]): ast.Unit {
  const unit: ast.Unit = { $type: 'Unit', definitions: [] };
  place(unit, file, 0);
  for (const piece of pieces) {
    const offset = piece.tokens[piece.start]?.startOffset ?? 0;
    const definitions = piece.parsed?.definitions.map((node) => copy(node, unit)) ?? parse(piece.tokens.slice(piece.start, piece.end));
    piece.parsed = { definitions, offset: piece.parsed?.offset ?? offset };
    for (const definition of definitions) {
      place(definition, file, offset - piece.parsed.offset);
      Object.assign(definition, { $container: unit, $containerIndex: unit.definitions.push(definition) - 1 });
    }
  }
  return unit;
}

/** The copy shares the concrete syntax, which is most of a tree. */
function copy<Node extends AstNode>(node: Node, container: AstNode): Node {
  // Built as Langium builds a node, so that V8 gives both one shape. A spread takes several times as long.
  const copied = { $type: node.$type } as Node;
  for (const name in node) {
    const value = node[name];
    copied[name] = (name === '$container' ? container : name === '$cstNode' ? value : copyPart(value, copied)) as typeof value;
  }
  return copied;
}

function copyPart(part: unknown, container: AstNode): unknown {
  if (typeof part !== 'object' || part === null) return part;
  return Array.isArray(part) ? part.map((item) => copyPart(item, container)) : copy(part as AstNode, container);
}
