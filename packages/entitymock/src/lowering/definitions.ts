import type * as ast from '../generated/ast.ts';
import { lowerCalculation } from './calculations.ts';
import type { Context } from './context.ts';
import { listOf, type Drawn, type Listed, type Slots } from './drawn.ts';
import { lowerFiller } from './fillers.ts';

/** Where a definition stands: in an object, or in a mocking. */
export interface Frame {
  readonly context: Context;
  readonly slots: Slots;
  /** What a name means, with the names that follow it. Nothing, after an error. */
  resolve(path: PathAt): Drawn | undefined;
}

export interface PathAt {
  readonly segments: readonly string[];
  spanAt(index: number): ReturnType<Context['span']>;
}

export function pathAt(context: Context, path: ast.Path): PathAt {
  return { segments: path.segments, spanAt: (index) => context.span(path, 'segments', index) };
}

export function restOf({ segments, spanAt }: PathAt): PathAt {
  return { segments: segments.slice(1), spanAt: (index) => spanAt(index + 1) };
}

/** `name` is the slot that the value will have. Those that it needs on the way are named after it. */
export function lowerDefinition(frame: Frame, name: string, node: ast.Definition, wholeDays = false): Drawn | undefined {
  const { context } = frame;
  switch (node.$type) {
    case 'Alias':
      return frame.resolve(pathAt(context, node.path));
    case 'ByEnum': {
      const resource = context.find(context.mock.resources, node.resource, context.span(node, 'resource'), 'resource');
      const index = resource && indexSlot(frame, name, resource.items.length, node);
      return resource && index !== undefined ? itemsOf(context, resource, index) : undefined;
    }
    case 'ValueList':
      return lowerList(frame, name, node);
    case 'Switch':
      return lowerSwitch(frame, name, node);
    case 'Randomize':
      return node.filler.$type === 'Choice' ? lowerChoice(frame, name, node.filler) : lowerFiller(frame, name, node.filler, wholeDays);
    case 'Calculate':
      return lowerCalculation(frame, name, node);
  }
}

export function itemsOf(context: Context, resource: ast.Resource, index: string): Listed {
  const { items } = resource;
  return {
    kind: 'listed',
    index,
    resource,
    values: items.map((item) => item.name),
    spans: items.map((item) => context.span(item, 'name')),
  };
}

/** Follows `.attribute` after an item of a resource. No other value has parts. */
export function partOf(context: Context, drawn: Drawn, owner: string, path: PathAt): Drawn | undefined {
  const [name] = path.segments;
  if (name === undefined) return drawn;
  if (drawn.kind !== 'listed' || !drawn.resource)
    return context.report('entitymock/unknown', path.spanAt(0), { what: 'part', name, owner: `'${owner}'` });
  const { resource } = drawn;
  const { attributes, items } = resource;
  const attribute = context.find(
    attributes.map((attribute, place) => ({ name: attribute, place, span: context.notes && context.span(resource, 'attributes', place) })),
    name,
    path.spanAt(0),
    'attribute',
    drawn.resource.name,
  );
  const literals = attribute ? items.flatMap((item) => item.values[attribute.place] ?? []) : [];
  return attribute && literals.length === items.length
    ? partOf(context, listOf(context, drawn.index, literals), name, restOf(path))
    : undefined;
}

function indexSlot({ context, slots }: Frame, name: string, size: number, node: ast.Definition): string | undefined {
  const span = context.span(node);
  if (size === 0) return context.report('entitymock/bad-range', span, { cause: 'there is no value to choose from' });
  return slots.add({ name: `${name}.$index`, source: { kind: 'number', min: 0, max: size - 1, step: 1 }, span });
}

function lowerList(frame: Frame, name: string, node: ast.ValueList): Listed | undefined {
  const index = indexSlot(frame, name, node.values.length, node);
  return index === undefined ? undefined : listOf(frame.context, index, node.values);
}

function lowerChoice(frame: Frame, name: string, { kind, list }: ast.Choice): Listed | undefined {
  const listed = lowerList(frame, name, list);
  if (!listed || kind.startsWith('text')) return listed;
  const [whole, unsigned] = [/integer/i.test(kind), kind.startsWith('unsigned')];
  for (const [place, value] of listed.values.entries()) {
    if (typeof value === 'number' && (!whole || Number.isInteger(value)) && (!unsigned || value >= 0)) continue;
    const cause = `${JSON.stringify(value)} is not ${unsigned ? 'an unsigned' : 'a signed'} ${whole ? 'integer' : 'double'}`;
    frame.context.report('entitymock/bad-range', listed.spans[place] ?? frame.context.span(list), { cause });
  }
  return listed;
}

function lowerSwitch(frame: Frame, name: string, node: ast.Switch): Listed | undefined {
  const { context, slots } = frame;
  const span = context.span(node, 'subject');
  const subject = frame.resolve({ segments: [node.subject], spanAt: () => span });
  if (!subject) return undefined;
  if (subject.kind !== 'listed' || !subject.resource) {
    return context.report('entitymock/misuse', span, {
      name: node.subject,
      is: "is not defined 'by enum'",
      fix: "A switch needs a resource's items.",
    });
  }
  const { items, name: resource } = subject.resource;
  const ranges = new Map<string, { start: number; count: number }>();
  const literals: ast.Literal[] = [];
  for (const when of node.cases) {
    context.find(items, when.item, context.span(when, 'item'), 'item', resource);
    if (ranges.has(when.item)) context.report('entitymock/duplicate', context.span(when, 'item'), { what: 'case', name: when.item });
    ranges.set(when.item, { start: literals.length, count: when.list.values.length });
    for (const literal of when.list.values) literals.push(literal);
  }
  const missing = items.map((item) => item.name).filter((item) => !ranges.has(item));
  if (missing.length > 0) context.report('entitymock/missing-case', span, { items: missing });
  const source = {
    kind: 'pickWithin',
    slot: subject.index,
    ranges: items.map((item) => ranges.get(item.name) ?? { start: 0, count: 0 }),
  } as const;
  return listOf(context, slots.add({ name: `${name}.$index`, source, span }), literals);
}
