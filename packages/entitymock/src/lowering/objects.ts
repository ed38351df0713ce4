import type { Span } from '@modelwright/core';
import type * as ast from '../generated/ast.ts';
import type { Context } from './context.ts';
import { lowerDefinition, partOf, restOf, type Frame, type PathAt } from './definitions.ts';
import type { Drawn, Slots } from './drawn.ts';

/** Lowers each name once, when it is first needed, and reports a name that needs itself. */
export class OnDemand<T> {
  readonly #done = new Map<string, T | undefined>();
  readonly #open: string[] = [];

  get(context: Context, name: string, span: Span, lower: () => T | undefined): T | undefined {
    if (this.#done.has(name)) return this.#done.get(name);
    if (this.#open.includes(name))
      return context.report('entitymock/cycle', span, { names: [...this.#open.slice(this.#open.indexOf(name)), name] });
    this.#open.push(name);
    const result = lower();
    this.#open.pop();
    this.#done.set(name, result);
    return result;
  }
}

/** One use of an object: a template, or an object embedded in one. Its values agree with each other within a row. */
export class ObjectInstance implements Frame {
  readonly context: Context;
  readonly slots: Slots;
  readonly #node: ast.MockObject;
  readonly #prefix: string;
  readonly #values = new OnDemand<Drawn>();
  readonly #embedded = new OnDemand<ObjectInstance>();

  constructor(context: Context, slots: Slots, node: ast.MockObject, prefix: string) {
    this.context = context;
    this.slots = slots;
    this.#node = node;
    this.#prefix = prefix;
  }

  resolve(path: PathAt): Drawn | undefined {
    const { context } = this;
    const [name = ''] = path.segments;
    const span = path.spanAt(0);
    const member = context.find(this.#node.members, name, span, 'member', this.#node.name);
    if (!member) return undefined;
    const slot = `${this.#prefix}.${name}`;
    if (member.$type === 'Embed')
      return partOfObject(
        context,
        this.#embedded.get(context, name, span, () => instantiate(context, this.slots, member, slot)),
        path,
      );
    const drawn = this.#values.get(context, name, span, () => this.#lower(member, slot));
    return drawn && partOf(context, drawn, name, restOf(path));
  }

  #lower(member: ast.Variable, name: string): Drawn | undefined {
    const { context, slots } = this;
    const span = context.span(member, 'name');
    const drawn = lowerDefinition(this, name, member.value);
    const empty = member.empty === undefined ? undefined : context.share(member, 'empty', member.empty);
    if (drawn?.kind === 'computed')
      return { ...drawn, source: { kind: 'copy', slot: slots.add({ name, source: drawn.source, empty, span }) } };
    return drawn && empty
      ? { ...drawn, index: slots.add({ name: `${name}.$some`, source: { kind: 'copy', slot: drawn.index }, empty, span }) }
      : drawn;
  }
}

export function instantiate(context: Context, slots: Slots, node: ast.Embed | ast.Template, prefix: string): ObjectInstance | undefined {
  const object = context.find(context.mock.objects, node.object, context.span(node, 'object'), 'object');
  return object && new ObjectInstance(context, slots, object, prefix);
}

/** The first segment of the path has named the instance. */
export function partOfObject(context: Context, instance: ObjectInstance | undefined, path: PathAt): Drawn | undefined {
  const [name = ''] = path.segments;
  if (!instance || path.segments.length > 1) return instance?.resolve(restOf(path));
  return context.report('entitymock/misuse', path.spanAt(0), {
    name,
    is: 'is an object',
    fix: `Name one of its members after '${name}.'.`,
  });
}

/** Reports objects that embed themselves, which would have no end. */
export function checkEmbeds(context: Context): boolean {
  const checked = new OnDemand<true>();
  const before = context.diagnostics.errorCount;
  const visit = (object: ast.MockObject, span: Span): true | undefined =>
    checked.get(context, object.name, span, () => {
      for (const member of object.members) {
        if (member.$type !== 'Embed') continue;
        const inner = context.mock.objects.find(({ name }) => name === member.object);
        if (inner) visit(inner, context.span(member, 'object'));
      }
      return true;
    });
  for (const object of context.mock.objects) visit(object, context.span(object, 'name'));
  return context.diagnostics.errorCount === before;
}
