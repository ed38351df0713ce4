import { narrowed, signatureText, typeName } from '@modelwright/core';
import type { Action, Declaration, Expression, Recorder, SearchMapping, Span, Type } from '@modelwright/core';
import type { RuleSymbol } from '../declarations/rules.ts';
import type * as ast from '../generated/ast.ts';
import type { LibraryTemplate } from '../scopes/library.ts';
import { findProperty, type EntitySymbol, type Program, type PropertySymbol, type TemplateSymbol } from '../scopes/program.ts';
import type { Binding, Scope } from '../scopes/scope.ts';
import { spanOf, textAt } from '../syntax/spans.ts';
import type { Callable } from '../types/overloads.ts';
import * as choices from './choices.ts';
import { accessorParts, generatedParts } from './derived-names.ts';
import { describeEntity, describeFunction, describeGlobal, describeProperty, describeSearchField, describeTemplate } from './symbols.ts';

const placeOf = ({ file, start }: Span): string => `${file.path}:${start}`;

/** Tells a recorder what the checker has resolved. A `span` starts at the name; one that does not is of something implied, and is left out. */
export class Notes {
  readonly recorder: Recorder;
  readonly #program: Program;
  readonly #variables = new WeakMap<Binding, Declaration>();
  readonly #actions = new Map<string, Declaration>();

  constructor(recorder: Recorder, program: Program) {
    this.recorder = recorder;
    this.#program = program;
  }

  /** Says what the name at `span` means, if anything, and what could stand there. */
  note(name: string, span: Span, meaning: Declaration | undefined, others: () => Iterable<Declaration> = () => []): void {
    const at = wordAt(span, name);
    if (at) this.recorder.offer(at, others);
    if (at && meaning) this.recorder.use(at, meaning);
  }

  type(name: string, span: Span, type: Type | undefined): void {
    const program = this.#program;
    const entity = type && program.entityOf(type);
    const native = program.all('NativeClass').find((node) => (node.alias ?? node.qualifiedName.replace(/.*\./, '')) === name);
    const other: Declaration = {
      kind: 'type',
      name,
      span: native && spanOf(native),
      parts: type?.kind === 'native' ? generatedParts(name, program) : [],
    };
    this.note(name, span, entity ? describeEntity(entity) : type && other, () => choices.typeChoices(program));
  }

  entity(name: string, span: Span, entity: EntitySymbol | undefined): void {
    this.note(name, span, entity && describeEntity(entity), () => choices.entityChoices(this.#program));
  }

  property(
    name: string,
    span: Span,
    owner: EntitySymbol | undefined,
    property: PropertySymbol | undefined = findProperty(owner, name),
  ): void {
    this.note(name, span, property && describeProperty(property), () => choices.propertyChoices(owner));
  }

  /** `found` is what reading the member gave. */
  member(name: string, span: Span, type: Type, found?: Expression): void {
    const property = findProperty(this.#program.entityOf(type), name);
    const meaning = found && (property ? describeProperty(property) : choices.typed(name, found.type));
    this.note(name, span, meaning, () => choices.memberChoices(type, this.#program));
  }

  staticMember(node: ast.Member, owner: string): void {
    const program = this.#program;
    const entity = program.entities.get(owner);
    this.type(owner, spanOf(node.object), { kind: entity ? 'entity' : 'native', name: owner });
    this.note(node.name, spanOf(node, 'name'), undefined, () => choices.staticChoices(owner, program));
  }

  variable(name: string, span: Span, binding: Binding | undefined): void {
    const at = wordAt(span, name);
    if (!binding) return;
    const detail = (): string => `(${binding.kind}) ${name} : ${typeName(binding.read(span).type)}`;
    const declaration: Declaration = { kind: 'variable', name, span: at ?? span, detail };
    this.#variables.set(binding, declaration);
    if (at) this.recorder.declare(declaration);
    if (at && binding.kind === 'placeholder') this.#program.afterwards.push(() => this.#placeholder(declaration));
  }

  #placeholder(declaration: Declaration): void {
    for (const { name, span } of this.#program.placeholderUses) if (name === declaration.name) this.note(name, span, declaration);
  }

  /** `found` is what the name gave, unless it is a variable's. */
  name(name: string, span: Span, scope: Scope, found?: Expression): void {
    const program = this.#program;
    const binding = scope.lookup(name);
    const property = found?.kind === 'property' ? findProperty(program.entities.get(found.entity), name) : undefined;
    const isGlobal = found && ['global', 'session', 'requestVariable'].includes(found.kind);
    const other = property
      ? describeProperty(property)
      : isGlobal
        ? describeGlobal(name, program)
        : found && choices.typed(name, found.type);
    const variables = (): Declaration[] =>
      scope.names().flatMap((each) => this.#variableIn(scope, each) ?? { kind: 'variable', name: each });
    this.note(name, span, binding ? this.#variables.get(binding) : other, () => [...variables(), ...choices.valueChoices(scope)]);
  }

  #variableIn(scope: Scope, name: string): Declaration | undefined {
    const binding = scope.lookup(name);
    return binding && this.#variables.get(binding);
  }

  global(name: string, span: Span): void {
    const program = this.#program;
    this.note(name, span, describeGlobal(name, program), () =>
      [...program.globals.keys()].flatMap((each) => describeGlobal(each, program) ?? []),
    );
  }

  /** `owner` is the receiver's type, or the class. */
  call(span: Span, { name, parameters }: Callable, call: Expression, owner: string | undefined, scope: Scope): void {
    const program = this.#program;
    const entity = owner === undefined ? scope.context.entity : program.entities.get(owner);
    const tables = [program.entities.get(call.kind === 'method' ? call.entity : '')?.functions, program.functions];
    for (let each = entity; each; each = each.parent) tables.push(each.functions);
    const symbol = tables.flatMap((table) => table?.get(name) ?? []).find(({ key }) => 'key' in call && key === call.key);
    const variable = call.kind === 'invoke' && owner === undefined ? this.#variableIn(scope, name) : undefined;
    const isLibrary = owner === undefined && program.library.functions(name).length > 0;
    const parts = isLibrary
      ? []
      : [...(entity ? accessorParts(name, entity) : []), ...(owner === undefined ? generatedParts(name, program) : [])];
    const implied: Declaration = {
      kind: owner ? 'method' : 'function',
      name,
      parts,
      detail: () => signatureText(name, parameters, call.type),
    };
    this.note(name, span, symbol ? describeFunction(symbol, program) : (variable ?? implied));
  }

  page(name: string, span: Span): void {
    const page = this.#program.pages.get(name);
    this.note(name, span, page && describeTemplate(page, this.#program), () => choices.pageChoices(this.#program));
  }

  template(
    name: string,
    span: Span,
    callee: TemplateSymbol | LibraryTemplate | undefined,
    named: (name: string) => (TemplateSymbol | LibraryTemplate)[],
  ): void {
    const program = this.#program;
    const all = (): Declaration[] => [...choices.templateNamesIn(program)].flatMap(named).map((each) => describeTemplate(each, program));
    this.note(name, span, callee && describeTemplate(callee, program), all);
  }

  attributes(name: string, span: Span): void {
    const nodes = [...this.#program.attributeCollections.values()];
    const all = nodes.map((node): Declaration => ({ kind: 'object', name: node.name, span: spanOf(node, 'name') }));
    this.note(
      name,
      span,
      all.find((each) => each.name === name),
      () => all,
    );
  }

  declareAction(node: ast.ActionDefinition, parameters: Action['parameters']): void {
    const { name } = node;
    const types = parameters.map(({ type }) => type);
    const declaration: Declaration = {
      kind: 'action',
      name,
      span: spanOf(node, 'name'),
      detail: () => `action ${signatureText(name, types)}`,
    };
    this.#actions.set(placeOf(spanOf(node)), declaration);
    this.recorder.declare(declaration, spanOf(node));
  }

  action(name: string, span: Span, action: Action | undefined, visible: readonly Action[]): void {
    const all = (): Declaration[] => visible.flatMap((each) => this.#actions.get(placeOf(each.span)) ?? []);
    this.note(name, span, action && this.#actions.get(placeOf(action.span)), all);
  }

  /** The rules that match what is declared at `span`. One with a `*` is noted too, so that a rename cannot slip out from under it. */
  rules(matches: readonly { readonly rule: RuleSymbol }[], kind: string, name: string, span: Span): void {
    const program = this.#program;
    const template = [program.pages.get(name) ?? [], program.templates.get(name) ?? []].flat().find((each) => each.span === span);
    const target: Declaration =
      (template && describeTemplate(template, program)) ??
      (kind === 'action' ? (this.#actions.get(placeOf(span)) ?? { kind, name }) : undefined) ??
      (kind === 'template'
        ? { kind, name, span: textAt(span) === name ? span : undefined }
        : { kind: kind === 'process' ? kind : 'step', name, span });
    for (const { rule } of matches) {
      const pointcuts = rule.node.kind === 'pointcut' ? program.all('Pointcut').filter((each) => each.name === rule.node.name) : [];
      const elements = pointcuts.flatMap((each) => each.elements).filter((each) => each.kind === rule.kind && each.name === rule.pattern);
      for (const node of rule.node.kind === 'pointcut' ? elements : [rule.node]) this.recorder.use(spanOf(node, 'name'), target);
    }
  }

  /** A process or user task that a text names. */
  processName(name: string, span: Span, kind: 'process' | 'step', known: readonly { readonly name: string; readonly span: Span }[]): void {
    const all = known.map((each): Declaration => ({ kind, name: each.name, span: each.span }));
    this.recorder.offer(span, () => all);
    for (const each of all) if (each.name === name) this.recorder.use(narrowed(span, name), each);
  }

  searchField(name: string, span: Span, mapping: SearchMapping | undefined): void {
    const all = mapping?.fields.map((field) => describeSearchField(field, mapping, this.#program)) ?? [];
    this.note(
      name,
      span,
      all.find((each) => each.name === name),
      () => all,
    );
  }
}

/** The span of `~name` starts at its tilde. */
function wordAt({ file, start: first }: Span, name: string): Span | undefined {
  const start = file.text.charAt(first) === '~' ? first + 1 : first;
  const end = start + name.length;
  return name !== '' && file.text.startsWith(name, start) && !/\w/.test(file.text.charAt(end)) ? file.span(start, end) : undefined;
}
