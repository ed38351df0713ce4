import { entityDeclaration, narrowed, propertyDeclarations, type Declaration, type Recorder, type SourceFile } from '@modelwright/core';
import { spanOf } from '@modelwright/core/syntax';
import { entityNamed, type Entities } from '@modelwright/mock-data';
import { AstUtils, type AstNode } from 'langium';
import type { Scope } from '../compiler/scope.ts';
import * as ast from '../generated/ast.ts';
import type { Script } from '../load.ts';
import { builtins } from '../machine/builtins.ts';

/** What declares a variable; for a lambda's parameter, also its place. */
interface Variable {
  readonly node: ast.Declaration | ast.Entity | ast.Lambda;
  readonly name: string;
  readonly index?: number;
}

const isScope = (node: AstNode): node is ast.Entity | ast.Lambda => ast.isEntity(node) || ast.isLambda(node);

/** Tells a recorder what the names of one script mean, as the compiler comes to them. */
export class Notes {
  readonly #recorder: Recorder;
  readonly #application: Entities;
  readonly #files: ReadonlyMap<AstNode, SourceFile>;
  /** By the entity or lambda that they belong to; the script's under `undefined`. */
  readonly #variables = new Map<AstNode | undefined, Variable[]>();
  readonly #parents = new Map<ast.Entity, ast.Entity>();

  constructor(recorder: Recorder, { statements }: Script, application: Entities = { entities: [] }) {
    this.#recorder = recorder;
    this.#application = application;
    this.#files = new Map(statements.map(({ file, node }) => [AstUtils.findRootNode(node), file]));
    for (const node of statements.flatMap((statement) => AstUtils.streamAst(statement.node).toArray())) {
      if ((isScope(node) || ast.isDeclaration(node)) && node.name !== undefined) this.#add(scopesOf(node)[0], { node, name: node.name });
      if (ast.isLambda(node)) node.parameters.forEach((name, index) => this.#add(node, { node, name, index }));
    }
  }

  /** To declare a name again in its scope assigns to the same variable. */
  #add(owner: AstNode | undefined, variable: Variable): void {
    const others = this.#variables.get(owner) ?? [];
    const earlier = others.find(({ name }) => name === variable.name);
    const declaration = this.#describe(variable);
    const isListed = variable.index === undefined && (!owner || isScope(variable.node));
    this.#recorder.declare(declaration, isListed ? this.#span(variable.node) : undefined);
    if (earlier && declaration.span) this.#recorder.use(declaration.span, this.#describe(earlier));
    this.#variables.set(owner, [...others, variable]);
  }

  #span(node: AstNode, property?: string, index?: number): ReturnType<typeof spanOf> {
    const file = this.#files.get(AstUtils.findRootNode(node));
    if (!file) throw new TypeError('This node is of no file of the script.');
    return spanOf(file, node, property, index);
  }

  #describe({ node, name, index }: Variable): Declaration {
    if (index !== undefined)
      return { kind: 'variable', name, span: this.#span(node, 'parameters', index), detail: () => `(parameter) ${name}` };
    const kind = ast.isEntity(node) ? 'entity' : ast.isLambda(node) ? 'function' : 'variable';
    return { kind, name, span: this.#span(node, 'name'), detail: () => (kind === 'variable' ? 'let ' : '') + headOf(node) };
  }

  #describeField(node: ast.Field): Declaration {
    return { kind: 'property', name: node.name, span: this.#span(node, 'name'), detail: () => headOf(node) };
  }

  visit(node: ast.Expression, scope: Scope): void {
    if (ast.isBuiltin(node)) this.#builtin(node);
    else if (ast.isName(node) || ast.isAssignment(node)) this.#name(node, scope);
  }

  #builtin(node: ast.Builtin): void {
    const found = builtinChoices().find(({ name }) => name === node.name);
    this.#recorder.offer(this.#span(node), builtinChoices);
    if (found) this.#recorder.use(this.#span(node), found);
  }

  #name(node: ast.Name | ast.Assignment, scope: Scope): void {
    const span = this.#span(node, 'name');
    const owners = [...scopesOf(node), undefined];
    const fieldsIn = (owner: AstNode | undefined): ast.Field[] =>
      ast.isEntity(owner) && ast.isName(node) ? this.#fieldsOf(owner).filter((field) => !isAtOrAfter(field, owner, node)) : [];
    const visible = (owner: AstNode | undefined): Variable[] => (this.#variables.get(owner) ?? []).filter(({ name }) => scope.find(name));
    const all = (): Declaration[] => [
      ...owners.flatMap((owner) => [
        ...visible(owner).map((each) => this.#describe(each)),
        ...fieldsIn(owner).map((each) => this.#describeField(each)),
      ]),
      ...['NOW', 'UNIX_EPOCH'].map((name): Declaration => ({ kind: 'variable', name, detail: () => `${name} : date` })),
      ...builtinChoices(),
    ];
    this.#recorder.offer(span, all);
    const found = all().find(({ name }) => name === node.name);
    if (found) this.#recorder.use(span, found);

    const parent = owners.flatMap(visible).find(({ name }) => name === node.name)?.node;
    const value = ast.isDeclaration(parent) ? parent.value : parent;
    if (node.$containerProperty === 'parent' && ast.isEntity(node.$container) && ast.isEntity(value))
      this.#parents.set(node.$container, value);
  }

  #lineageOf(entity: ast.Entity): ast.Entity[] {
    const lineage = new Set([entity]);
    for (const each of lineage) lineage.add(this.#parents.get(each) ?? entity);
    return [...lineage];
  }

  #fieldsOf(entity: ast.Entity): ast.Field[] {
    return this.#lineageOf(entity).flatMap(({ fields }) => fields);
  }

  /** Once its parent is known. An entity and fields with the names of the application's fill those. */
  entity(node: ast.Entity): void {
    const [, ...ancestors] = this.#lineageOf(node);
    const filled = entityNamed(this.#application, [node, ...ancestors].find(({ name }) => name)?.name ?? '');
    const properties = propertyDeclarations(this.#application, filled?.name ?? '');
    if (filled && node.name) this.#recorder.use(narrowed(this.#span(node, 'name'), filled.name), entityDeclaration(filled));
    for (const field of node.fields) {
      this.#recorder.declare(this.#describeField(field), this.#span(field));
      this.#recorder.offer(this.#span(field, 'name'), () => properties);
    }
    for (const field of this.#fieldsOf(node)) {
      const overridden = ancestors.flatMap(({ fields }) => fields).find((other) => other !== field && other.name === field.name);
      const meanings = [properties.find(({ name }) => name === field.name), overridden && this.#describeField(overridden)];
      for (const meaning of meanings) if (meaning) this.#recorder.use(this.#span(field, 'name'), meaning);
    }
  }
}

/** The entities and lambdas around a node, nearest first. An entity's parent and key are outside it. */
function scopesOf(node: AstNode): AstNode[] {
  const { $container: outer, $containerProperty: role } = node;
  return outer ? [...(isScope(outer) && role !== 'parent' && role !== 'key' ? [outer] : []), ...scopesOf(outer)] : [];
}

/** A field sees only those before it. */
function isAtOrAfter(field: ast.Field, owner: ast.Entity, use: AstNode): boolean {
  return field.$container === owner && (field.$cstNode?.end ?? 0) > (use.$cstNode?.offset ?? 0);
}

function headOf(node: AstNode): string {
  return node.$cstNode?.text.split(/[\n{]/)[0]?.trim().slice(0, 200) ?? '';
}

function builtinChoices(): Declaration[] {
  return [...builtins].map(([name, { counts }]) => ({
    kind: 'function',
    name,
    detail: () => `${name}(…) # ${counts.join(' or ')} arguments`,
  }));
}
