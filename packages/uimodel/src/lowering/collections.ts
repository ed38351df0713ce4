import { lineage, propertiesOf } from '@modelwright/core';
import type { Lowering } from './context.ts';
import { setting, type Node } from './tree.ts';
import { entityNamed, fits, resolveType, valueTypeOf } from './types.ts';

// Where an element's items come from, other than a plain binding.

/** `inMemoryService S`: the items are the one collection of the field's type that the entity S has or gives. */
export function connectService(cx: Lowering, node: Node): undefined {
  const syntax = setting(node, 'inMemoryService');
  const service = syntax?.type && resolveType(cx, syntax.type);
  if (!syntax || !service) return undefined;
  const { application } = cx.project;
  const functions = lineage(application, service.holds).flatMap((entity) =>
    entity.functions.filter(({ parameters }) => parameters.length === 0),
  );
  const members = [
    ...(entityNamed(cx, service.holds) ? propertiesOf(application, service.holds) : []).map(({ name, type }) => ({
      name,
      type: valueTypeOf(type),
      key: undefined,
    })),
    ...functions.map(({ key, result }) => ({ name: `${service.holds}.${key}`, type: valueTypeOf(result), key })),
  ];
  const { holds } = node.model;
  const [found, other] = members.filter(({ type }) => type.many && (holds === undefined || fits(cx, type, { holds, many: true })));
  if (!found || other) {
    const needs = `an entity with exactly one property, or function without parameters, that gives a list of ${holds ?? 'choices'}`;
    return cx.report('uimodel/incomplete', syntax, { what: "'inMemoryService'", needs });
  }
  if (found.key) cx.methods.set(found.name, { entity: service.holds, key: found.key });
  Object.assign(node.model, {
    holds: holds ?? found.type.holds,
    items: { cell: cx.imply(`${node.model.id}Service`, service), path: [found.name] },
  });
  return undefined;
}

/** An element that is filled from another's collection is filled by what fills that one. */
export function followCollections(cx: Lowering, { model }: Node): void {
  const seen = new Set([model]);
  for (;;) {
    const source = cx.nodes.find((node) => `${node.model.id}.collection` === model.items?.cell)?.model;
    if (!source) return;
    model.items = seen.has(source) ? undefined : source.items;
    if (!model.items) model.holds = source.holds;
    seen.add(source);
  }
}
