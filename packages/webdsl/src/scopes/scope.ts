import type { Action, Diagnostics, Expression, Span, Type, Variable } from '@modelwright/core';
import type { ActionRules } from '../lowering/access.ts';
import { elementOf, valueOf } from '../types/relations.ts';
import type { EntitySymbol, Program, TemplateSymbol } from './program.ts';

export type BindingKind = 'variable' | 'parameter' | 'loop variable' | 'placeholder' | 'typecase variable';

export interface Binding {
  readonly kind: BindingKind;
  /** Lowers a template variable when it is first needed. */
  readonly read: (span: Span) => Expression;
  /** A template variable that is not lowered yet. */
  pending?: boolean;
  used?: boolean;
}

export interface Context {
  /** What `this` is. */
  readonly self?: { readonly entity?: EntitySymbol; readonly value: (span: Span) => Expression };
  /** Whose static functions are in scope. */
  readonly entity?: EntitySymbol;
  /** What `return` means: a value of a type, any value, or a page to go to. */
  readonly returns?: { readonly what: string; readonly type: Type } | 'anything' | 'page';
  readonly template?: { readonly symbol: TemplateSymbol; readonly local: boolean; readonly rules: ActionRules };
  readonly inLoop?: boolean;
  /** In an entity-derive template: what `foreach` goes over, and the property that its name stands for now. */
  readonly each?: {
    readonly name: string;
    readonly turns: readonly { property: string; values: ReadonlyMap<string, Variable> }[];
    readonly current?: string;
  };
}

const reservedNames = ['id', 'principal', 'in'];

export class Scope {
  readonly program: Program;
  readonly diagnostics: Diagnostics;
  readonly context: Context;
  readonly #parent: Scope | undefined;
  readonly #bindings = new Map<string, Binding>();
  #actions: Map<string, Action> | undefined;

  constructor(program: Program, context: Context = {}, parent?: Scope) {
    this.program = program;
    this.diagnostics = program.diagnostics;
    this.context = context;
    this.#parent = parent;
  }

  nested(changes?: Context): Scope {
    return new Scope(this.program, changes ? { ...this.context, ...changes } : this.context, this);
  }

  lookup(name: string): Binding | undefined {
    return this.#bindings.get(name) ?? this.#parent?.lookup(name);
  }

  names(): string[] {
    return [...this.#bindings.keys(), ...(this.#parent?.names() ?? [])];
  }

  /** Adds a name without any check. */
  bind(name: string, binding: Binding): void {
    this.#bindings.set(name, binding);
  }

  declare(name: string, binding: Binding, span: Span): void {
    const { kind } = binding;
    const hidesGlobal = kind !== 'parameter' && this.context.template && this.program.globals.has(name);
    const hidesLocal =
      kind === 'parameter' ? this.#bindings.has(name) || (this.context.template?.local && this.lookup(name)) : this.lookup(name);
    if (reservedNames.includes(name) && (this.context.returns !== 'anything' || kind !== 'parameter')) {
      this.diagnostics.report('webdsl/reserved-name', span, { name, what: `a ${kind}` });
    } else if (hidesLocal || hidesGlobal) {
      this.diagnostics.report('webdsl/shadowing', span, { what: kind, name });
    } else if (kind !== 'parameter') {
      this.program.afterwards.push(() => binding.used || this.diagnostics.report('webdsl/unused-variable', span, { what: kind, name }));
    }
    this.program.notes?.variable(name, span, binding);
    this.bind(name, binding);
  }

  declareVariable(variable: Variable, kind: BindingKind, span: Span, name = variable.name): Variable {
    if (kind === 'parameter' && (elementOf(valueOf(variable.type)) ?? valueOf(variable.type)).kind === 'void')
      this.diagnostics.report('webdsl/no-type', span, { what: `The parameter '${name}'` });
    this.declare(name, bindingOf(variable, kind), span);
    return variable;
  }

  get ownActions(): Map<string, Action> {
    return (this.#actions ??= new Map());
  }

  /** Nearest first. */
  actions(): Action[] {
    return [...(this.#actions?.values() ?? []), ...(this.#parent?.actions() ?? [])];
  }
}

/** Variables that code may not assign to, and why. */
export const readOnlyVariables = new WeakMap<Variable, BindingKind>();

export function bindingOf(variable: Variable, kind: BindingKind): Binding {
  if (kind !== 'variable') readOnlyVariables.set(variable, kind);
  return { kind, read: (span) => readVariable(variable, span) };
}

/** A `ref` parameter reads as what it refers to. */
export function readVariable(variable: Variable, span: Span): Expression {
  const value: Expression = { kind: 'variable', variable, type: variable.type, span };
  return variable.type.kind === 'ref' ? { kind: 'dereference', reference: value, type: variable.type.target, span } : value;
}
