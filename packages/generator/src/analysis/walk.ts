import type { Element, Expression, Statement } from '@modelwright/core';

export type Node = Element | Expression | Statement;

/** These lead out of the code, to positions, types and declarations. */
const leaves = new Set(['span', 'type', 'tested', 'result', 'variable', 'parameters', 'member']);

/** Calls `visit` for every element, statement and expression inside any part of the model. */
export function walk(part: unknown, visit: (node: Node) => void): void {
  if (typeof part !== 'object' || part === null) return;
  if (Array.isArray(part)) {
    for (const item of part) walk(item, visit);
    return;
  }
  if (isNode(part)) visit(part);
  for (const name in part) {
    const child: unknown = part[name as keyof typeof part];
    if (typeof child === 'object' && !leaves.has(name)) walk(child, visit);
  }
}

/** Calls `visit` for the nodes that are nearest beneath `part`. */
export function forEachChild(part: object, visit: (node: Node) => void): void {
  for (const [name, child] of Object.entries(part) as [string, unknown][]) {
    if (leaves.has(name) || typeof child !== 'object' || child === null) continue;
    if (isNode(child)) visit(child);
    else forEachChild(child, visit);
  }
}

export function contains(part: unknown, test: (node: Node) => boolean): boolean {
  let found = false;
  walk(part, (node) => (found ||= test(node)));
  return found;
}

const effectful = new Set(['call', 'method', 'native', 'invoke', 'mutate', 'new', 'template']);

/** Whether code may change something, or give another value each time. */
export function mayHaveEffects(part: unknown): boolean {
  return contains(part, ({ kind }) => effectful.has(kind));
}

/** A copy of `part` with the nodes that `replacement` knows replaced. */
export function substitute<T>(part: T, replacement: (node: Node) => Node | undefined): T {
  if (typeof part !== 'object' || part === null) return part;
  const replaced = isNode(part) ? replacement(part) : undefined;
  if (replaced) return replaced as T;
  if (Array.isArray(part)) return part.map((item: unknown) => substitute(item, replacement)) as T;
  return Object.fromEntries(
    Object.entries(part).map(([name, child]) => [name, leaves.has(name) ? child : substitute(child, replacement)]),
  ) as T;
}

function isNode(part: object): part is Node {
  return 'kind' in part && 'span' in part;
}
