import type { Span } from '@modelwright/core';
import type { DataRecord, Field, IsKnown } from './records.ts';

type Node = Readonly<Record<string, unknown>>;

export const textKey = '#text';

/** The rows in a parsed JSON or XML document: of the objects at any one path, those with the most known fields. */
export function recordsIn(document: unknown, isKnown: IsKnown, spanOf: (node: object, index: number) => Span): DataRecord[] {
  let best: Node[] = [];
  let bestScore = 0;
  const levels = [objectsIn(document)];
  for (const nodes of levels) {
    const children = new Map<string, Node[]>();
    const known = new Set<string>();
    for (const node of nodes) {
      for (const [name, value] of Object.entries(node)) {
        const objects = objectsIn(value).filter((object) => !(textKey in object));
        if (objects.length === 0 && isKnown(name)) known.add(name);
        if (objects.length > 0 && !children.has(name)) children.set(name, []);
        for (const object of objects) children.get(name)?.push(object);
      }
    }
    // A wrapper often has a `name` or `id` of its own, so of two levels that match equally the one with more rows wins.
    const score = known.size === 0 ? 0 : known.size + (nodes.length > 1 ? 0.5 : 0);
    if (score > bestScore) [best, bestScore] = [nodes, score];
    if (known.size < 2 || nodes.length === 1) levels.push(...children.values());
  }
  return best.map((node, index) => ({
    fields: new Map(Object.entries(node).map(([name, value]) => [name, fieldOf(value)])),
    span: spanOf(node, index),
  }));
}

function objectsIn(value: unknown): Node[] {
  return (Array.isArray(value) ? value : [value]).filter(
    (item): item is Node => typeof item === 'object' && item !== null && !Array.isArray(item),
  );
}

/** A nested object stands for its text, its id, or its only value: `<owner id="7"/>`, `<tags><tag>a</tag></tags>`. */
function fieldOf(value: unknown): Field {
  if (Array.isArray(value)) return value.map(fieldOf);
  if (typeof value !== 'object' || value === null) return value as Field;
  const node = value as Node;
  return fieldOf(node[textKey] ?? node.id ?? node.ref ?? (node.nil === 'true' ? null : Object.values(node)[0]) ?? null);
}
