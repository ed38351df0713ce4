import { AstUtils, type AstNode } from 'langium';
import type * as ast from '../generated/ast.ts';

/** The variables of the script, of a lambda or of an entity's body. */
export class Scope {
  readonly outer: Scope | undefined;
  /** For an entity's body: the variable that holds the instance, while a field's expression is compiled. */
  instance: string | undefined;
  /** Whether its code runs later than that of the scope around it, and so sees what is declared there further down. */
  deferred: boolean;
  readonly mentions = new Set<string>();
  readonly #depth: number;
  readonly #all: Set<string>;
  readonly #declared = new Set<string>();

  constructor(outer: Scope | undefined, nodes: readonly AstNode[], deferred: boolean) {
    this.outer = outer;
    this.deferred = deferred;
    this.#depth = outer ? outer.#depth + 1 : 0;
    this.#all = new Set(nodes.flatMap(declaredIn));
  }

  /** The JavaScript name for a variable of this scope. */
  declare(name: string): string {
    this.#all.add(name);
    this.#declared.add(name);
    return this.#variable(name);
  }

  own(name: string, later: boolean): string | undefined {
    return (later ? this.#all : this.#declared).has(name) ? this.#variable(name) : undefined;
  }

  find(name: string, later = false): string | undefined {
    return this.own(name, later) ?? this.outer?.find(name, later || this.deferred);
  }

  temporary(role: string): string {
    return `${role}${this.#depth}`;
  }

  /** `var`, because a lambda's parameters are among them. */
  declarations(): string {
    return this.#all.size === 0 ? '' : `var ${[...this.#all].map((name) => this.#variable(name)).join(', ')};`;
  }

  names(): string[] {
    return [...this.#all, ...(this.outer?.names() ?? [])];
  }

  #variable(name: string): string {
    return `v${this.#depth}_${name}`;
  }
}

function declaredIn(node: AstNode): string[] {
  const { name } = node as ast.Lambda | ast.Entity | ast.Declaration;
  if (node.$type === 'Lambda' || node.$type === 'Entity') return name === undefined ? [] : [name];
  return [
    ...(node.$type === 'Declaration' && name !== undefined ? [name] : []),
    ...AstUtils.streamContents(node).toArray().flatMap(declaredIn),
  ];
}

/** Every name that an instance may have a value for: fields, and whatever text can become the name of a primary key. */
export function fieldNamesIn(nodes: readonly AstNode[]): Set<string> {
  const names = new Set<string>();
  for (const node of nodes.flatMap((root) => AstUtils.streamAst(root).toArray())) {
    if (node.$type === 'Field') names.add((node as ast.Field).name);
    if (node.$type === 'TextLiteral' && ['PrimaryKey', 'Declaration'].includes(node.$container?.$type ?? ''))
      names.add((node as ast.TextLiteral).text.slice(1, -1));
  }
  return names;
}
