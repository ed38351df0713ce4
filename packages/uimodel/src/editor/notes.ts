import { entityDeclaration, functionDeclaration, lineage, narrowed, primitiveNames, propertiesOf } from '@modelwright/core';
import { propertyDeclaration, propertyDeclarations, type Declaration, type Recorder, type Span } from '@modelwright/core';
import type { AstNode } from 'langium';
import type * as ast from '../generated/ast.ts';
import type { Lowering } from '../lowering/context.ts';
import type { Node } from '../lowering/tree.ts';

type Named = ast.Datasource | ast.Alias | ast.ValidatorAlias;

/** Tells a recorder what the names of one view mean. */
export class Notes {
  readonly #recorder: Recorder;
  readonly #cx: Lowering;
  /** The fields that `autowire` makes, with their properties. */
  readonly #wired = new Map<Node, Declaration>();

  constructor(recorder: Recorder, cx: Lowering) {
    this.#recorder = recorder;
    this.#cx = cx;
  }

  #note(span: Span, meaning: Declaration | undefined, others: () => Iterable<Declaration>): void {
    this.#recorder.offer(span, others);
    if (meaning) this.#recorder.use(narrowed(span, meaning.name), meaning);
  }

  type(node: ast.XType, holds: string | undefined): void {
    const { entities } = this.#cx.project.application;
    const all = [...entities.map(entityDeclaration), ...primitiveNames.map((name): Declaration => ({ kind: 'type', name }))];
    this.#note(
      this.#cx.span(node, 'name'),
      all.find(({ name }) => name === holds),
      () => all,
    );
  }

  /** `step` is the property or the `Entity.function()` that `name` gave. */
  step(name: string, span: Span, owner: string, step: string | undefined): void {
    const { application } = this.#cx.project;
    const properties = propertyDeclarations(application, owner);
    const methods = lineage(application, owner).flatMap(({ functions }) => functions.filter(({ parameters }) => parameters.length === 0));
    const method = methods.find(({ key }) => `${owner}.${key}` === step);
    const found = method ? functionDeclaration(method) : properties.find((each) => each.name === step);
    const offset = name.length - (found?.name.length ?? 0);
    const getter =
      found && offset > 0 && ({ kind: 'method', name, detail: found.detail, parts: [{ of: found, offset, letter: 'capital' }] } as const);
    this.#note(span, getter || found, () => [...properties, ...methods.map(functionDeclaration)]);
  }

  endpoint(span: Span, name: string, { keyword, shape }: Node): void {
    const all = shape.endpoints.map((each): Declaration => ({ kind: 'property', name: each, detail: () => `${keyword}.${each}` }));
    this.#note(
      span,
      all.find((each) => each.name === name),
      () => all,
    );
  }

  describe(node: Named): Declaration {
    const detail = (): string => node.$cstNode?.text.replace(/\s+/g, ' ').slice(0, 200) ?? '';
    return { kind: 'variable', name: node.name, span: this.#cx.span(node, 'name'), detail };
  }

  named(span: Span, found: Named | undefined, others: Iterable<Named>): void {
    this.#note(span, found && this.describe(found), () => [...others].map((each) => this.describe(each)));
  }

  element(span: Span, found: Node | undefined, others: readonly Node[]): void {
    this.#note(span, found && this.#describeElement(found), () => others.flatMap((each) => this.#describeElement(each) ?? []));
  }

  /** A field of `autowire`, or the element that stands in for it by having its property's name. */
  wired(node: Node | undefined, owner: string, name: string): void {
    const property = propertiesOf(this.#cx.project.application, owner).find((each) => each.name === name);
    if (!node || !property) return;
    if (node.syntax.$type === 'Autowire') this.#wired.set(node, propertyDeclaration(property));
    else this.#recorder.use(this.#cx.span(node.syntax, 'name'), propertyDeclaration(property));
  }

  #describeElement(node: Node): Declaration | undefined {
    const { syntax, name, keyword, model } = node;
    if (name === undefined) return undefined;
    const detail = (): string => `${keyword} ${name}${model.holds ? ` : ${model.holds}` : ''}`;
    const span = 'name' in syntax && syntax.name === name ? this.#cx.span(syntax, 'name') : undefined;
    const property = this.#wired.get(node) ?? this.#searched(node);
    const kind = keyword === 'action' ? 'action' : node.parent ? 'element' : 'page';
    const fixed =
      kind === 'action' && !(syntax as ast.Action).parts?.some(({ key }) => key === 'id') ? 'its name says what it does' : undefined;
    return { kind, name, span, detail, fixed, parts: property && [{ of: property, offset: 0 }] };
  }

  /** A search field is named after its property. */
  #searched({ keyword, name, parent }: Node): Declaration | undefined {
    const properties = keyword === 'searchfield' ? propertyDeclarations(this.#cx.project.application, parent?.model.holds ?? '') : [];
    return properties.find((each) => each.name === name);
  }

  /** Once the view is checked. */
  declarations(): void {
    const cx = this.#cx;
    const declare = (declaration: Declaration | undefined, node: AstNode): void =>
      declaration?.span && this.#recorder.declare(declaration, cx.span(node));
    for (const node of cx.nodes) {
      declare(this.#describeElement(node), node.syntax);
      for (const part of node.syntax.$type === 'Action' ? (node.syntax as ast.Action).parts : []) {
        if (part.key === 'datasource') this.named(cx.span(part, 'name'), cx.names.get(part.name ?? ''), cx.names.values());
      }
      for (const member of node.members) {
        if (member.$type !== 'Processor') continue;
        declare({ kind: 'rule', name: member.name, span: cx.span(member, 'name') }, member);
        for (const alias of member.aliases) declare(this.describe(alias), alias);
      }
    }
    const roots = cx.project.files.flatMap(({ tree }) => tree.roots);
    const shared = roots.flatMap((root): Named[] =>
      root.$type === 'ViewSet' ? root.members : root.$type === 'ValidatorAlias' ? [root] : [],
    );
    for (const node of new Set([...cx.names.values(), ...shared])) {
      declare(this.describe(node), node);
      // A datasource with a global variable's name starts as that.
      const global = cx.project.application.globals.find(({ name }) => node.$type === 'Datasource' && name === node.name);
      if (global)
        this.#recorder.use(cx.span(node, 'name'), { kind: 'variable', name: global.name, span: narrowedToFirst(global.span, global.name) });
    }
  }
}

function narrowedToFirst({ file, start, end }: Span, name: string): Span {
  const at = start + Math.max(file.text.slice(start, end).search(new RegExp(`\\b${name}\\b`)), 0);
  return file.span(at, at + name.length);
}
