import { entityDeclaration, narrowed, propertyDeclaration } from '@modelwright/core';
import type { Declaration, DeclarationKind, Entity, NamePart, Recorder, Span } from '@modelwright/core';
import type { Column } from '@modelwright/mock-data';
import { AstUtils, type AstNode } from 'langium';
import { spanOf } from '@modelwright/core/syntax';
import type * as ast from '../generated/ast.ts';
import type { Context, MockingEntry } from '../lowering/context.ts';

type NamedNode = AstNode & { readonly name: string };
/** A node, a column, or an attribute with its span. */
export type Thing = NamedNode | Column | { readonly name: string; readonly span?: Span };

const kinds: Readonly<Record<string, DeclarationKind | undefined>> = {
  Item: 'enum value',
  Resource: 'enum',
  MockObject: 'object',
  Mocking: 'entity',
};

/** Tells a recorder what the names of one `mock` block mean. */
export class Notes {
  readonly #recorder: Recorder;
  readonly #context: Context;
  /** By the offset of each name so far. */
  readonly #meanings = new Map<number, Declaration>();

  constructor(recorder: Recorder, context: Context) {
    this.#recorder = recorder;
    this.#context = context;
  }

  #note(span: Span, meaning: Declaration | undefined, others: () => Iterable<Declaration>): void {
    this.#recorder.offer(span, others);
    if (!meaning) return;
    this.#recorder.use(narrowed(span, meaning.name), meaning);
    this.#meanings.set(span.start, meaning);
  }

  #describe(thing: Thing, file = this.#context.file): Declaration {
    const { name } = thing;
    if ('property' in thing) return propertyDeclaration(thing.property);
    if (!('$type' in thing)) return { kind: 'property', name, span: thing.span, detail: () => `attribute ${name}` };
    const detail = (): string => thing.$cstNode?.text.split(/[\n{]/)[0]?.trim().slice(0, 200) ?? name;
    return { kind: kinds[thing.$type] ?? 'variable', name, span: spanOf(file, thing, 'name'), detail };
  }

  found(span: Span, found: Thing | undefined, things: readonly Thing[]): void {
    this.#note(span, found && this.#describe(found), () => things.map((thing) => this.#describe(thing)));
  }

  entity(span: Span, found: Entity | undefined): void {
    const fillable = (): Entity[] => this.#context.application.entities.filter(({ kind }) => kind === 'entity');
    this.#note(span, found && entityDeclaration(found), () => fillable().map(entityDeclaration));
  }

  mocking(span: Span, found: MockingEntry | undefined): void {
    const describe = ({ node, file }: MockingEntry): Declaration => this.#describe(node, file);
    this.#note(span, found && describe(found), () => this.#context.mockings.map(describe));
  }

  /** A literal that is the name of one of the enum's values. */
  enumValue(span: Span, text: unknown, { target }: Column): void {
    const value = target?.values?.find(({ name }) => name === text);
    if (value?.span) this.#recorder.use(narrowed(span, value.name), { kind: 'enum value', name: value.name, span: value.span });
  }

  /** A calculation for an enum gives the name of a value. */
  results({ body }: ast.Calculate, column: Column): void {
    for (const node of AstUtils.streamAst(body)) {
      if (node.$type === 'XText') this.enumValue(this.#context.span(node), (node as ast.XText).text.slice(1, -1), column);
    }
  }

  /** The variable `a__b` of a calculation, once its parameter `a.b` is resolved. */
  parameter(path: ast.Path): Pick<Declaration, 'parts'> {
    let offset = 0;
    const parts = path.segments.flatMap((segment, index): NamePart[] => {
      const of = this.#meanings.get(this.#context.span(path, 'segments', index).start);
      const part = of && { of, offset };
      offset += segment.length + '__'.length;
      return part ? [part] : [];
    });
    return { parts };
  }

  declarations(): void {
    const context = this.#context;
    const { resources, objects, mockings } = context.mock;
    const nodes: NamedNode[] = [
      ...resources.flatMap((resource) => [resource, ...resource.items]),
      ...objects.flatMap((object) => [object, ...object.members]),
      ...mockings.flatMap((mocking) => [mocking, ...mocking.members.filter((member) => member.$type === 'Template')]),
    ];
    for (const node of nodes) this.#recorder.declare(this.#describe(node), context.span(node));
    for (const resource of resources) {
      resource.attributes.forEach((name, index) =>
        this.#recorder.declare(this.#describe({ name, span: context.span(resource, 'attributes', index) })),
      );
    }
  }
}
