import type { Expression, Template } from '@modelwright/core';
import type { Program } from '../program.ts';
import { walk } from './walk.ts';

/** A join that a visit does not need is wasted, so there are few. */
const maxJoins = 4;

/** The references of a page's first parameter that the page itself reads. They are loaded in one query with that entity. */
export function referencesFollowed(program: Program, { parameters: [first], body }: Template): string[] {
  if (first?.type.kind !== 'entity') return [];
  const isFirst = (node: Expression | undefined): boolean => node?.kind === 'variable' && node.variable === first;
  const properties = program.lineage(first.type.name).flatMap((entity) => entity.properties);
  const read = new Set<string>();
  walk(body, (node) => {
    if (node.kind === 'property' && isFirst(node.object)) read.add(node.name);
    if (node.kind === 'derived' && isFirst(node.subject))
      for (const name of node.properties ?? properties.map((each) => each.name)) read.add(name);
  });
  return properties
    .filter(({ name, type, derived, transient }) => read.has(name) && type.kind === 'entity' && !derived && !transient)
    .map(({ name }) => name)
    .slice(0, maxJoins);
}
