import { closest, type Declaration, type DetailsOf, type DiagnosticCode, type Diagnostics, type SourceFile } from '@modelwright/core';
import { spanOf } from '@modelwright/core/syntax';
import type { AstNode } from 'langium';
import type * as ast from '../generated/ast.ts';
import { classNames, isKnownType } from '../library/index.ts';
import type { Binding, Member, Scope } from '../scope.ts';
import { canonical, elementOf, isAssignable, simpleName, type Type } from '../types.ts';
import { typeScriptOf } from './typescript.ts';
import { describeMember, describeVariable, memberChoices } from './notes.ts';

/** The code of a result is a constant or a name, so it can be repeated and has no effects. */
export interface Result extends Binding {
  /** False where it cannot be null, which saves a test. */
  readonly nullable?: boolean;
}

export interface Local extends Binding {
  readonly mutable: boolean;
}

export const failed: Result = { type: 'unknown', code: 'null' };
export const nothing: Result = { type: 'void', code: 'null' };

/** Checks and compiles in one pass. Xbase has only expressions, so each becomes statements that leave its value in a constant. */
export class Compiler {
  readonly scope: Scope;
  readonly lines: string[] = [];
  readonly returns: { type: Type; node: AstNode }[] = [];
  readonly compile: (node: ast.XExpression) => Result;
  readonly #file: SourceFile;
  readonly #diagnostics: Diagnostics;
  readonly #locals: Map<string, Local>[] = [];
  #names = 0;

  constructor(scope: Scope, file: SourceFile, diagnostics: Diagnostics, dispatch: (compiler: Compiler, node: ast.XExpression) => Result) {
    this.scope = scope;
    this.#file = file;
    this.#diagnostics = diagnostics;
    this.compile = (node) => dispatch(this, node);
  }

  report<Code extends DiagnosticCode>(code: Code, node: AstNode, details: DetailsOf<Code>, property?: string): Result {
    this.#diagnostics.report(code, spanOf(this.#file, node, property), details);
    return failed;
  }

  emit(...lines: string[]): void {
    this.lines.push(...lines);
  }

  freshName(): string {
    return `$t${this.#names++}`;
  }

  store(type: Type, code: string, nullable = false): Result {
    const name = this.freshName();
    this.emit(`const ${this.typed(name, type)} = ${this.fit({ type, code }, type)};`);
    return { type, code: name, nullable };
  }

  /** A name as it is declared. */
  typed(name: string, type: Type): string {
    return this.scope.typeScriptOf ? `${name}: ${typeScriptOf(type, this.scope)}` : name;
  }

  /** The code of a value that Xbase lets stand for `type`, with a cast where TypeScript needs one. */
  fit({ type: own, code }: Binding, type: Type): string {
    const wanted = this.scope.typeScriptOf ? typeScriptOf(type, this.scope) : 'unknown';
    if (wanted === 'unknown') return code;
    return code === 'null' ? `$.none<${wanted}>()` : typeScriptOf(own, this.scope) === wanted ? code : `(${code} as ${wanted})`;
  }

  /** A variable for one of several values. Its lines are written once they are all known, and with them its type. */
  choice(): { set(value: Binding): void; result(type: Type): Result; readonly name: string } {
    const name = this.freshName();
    const start = this.lines.push('') - 1;
    const values = new Map<number, Binding>();
    return {
      name,
      set: (value) => void values.set(this.lines.push('') - 1, value),
      result: (type) => {
        this.lines[start] = `let ${this.typed(name, type)} = ${this.fit(nothing, type)};`;
        for (const [line, value] of values) this.lines[line] = `${name} = ${this.fit(value, type)};`;
        return { type, code: name, nullable: true };
      },
    };
  }

  nested<T>(compile: () => T): T {
    this.#locals.push(new Map());
    const result = compile();
    this.#locals.pop();
    return result;
  }

  declare(node: AstNode, name: string, type: Type, mutable: boolean): string {
    if (this.#locals.some((locals) => locals.has(name))) this.report('xbase/duplicate', node, { name }, 'name');
    const code = this.freshName();
    const local = { type, code, mutable, declaration: this.#diagnostics.recorder && { span: spanOf(this.#file, node, 'name') } };
    this.#diagnostics.recorder?.declare(describeVariable(name, local));
    this.#locals.at(-1)?.set(name, local);
    return code;
  }

  variable(name: string): Local | undefined {
    const local = this.#locals.findLast((locals) => locals.has(name))?.get(name);
    const outer = this.scope.variables.get(name);
    return local ?? (outer && { ...outer, mutable: false });
  }

  variableNames(): string[] {
    return [...this.#locals.flatMap((locals) => [...locals.keys()]), ...this.scope.variables.keys()];
  }

  /** Tells an editor which variable the node names, and what else it could. */
  noteName(node: ast.XName, functions: () => readonly Member[] = () => []): void {
    const { recorder } = this.#diagnostics;
    if (!recorder) return;
    const described = (name: string): Declaration[] => [this.variable(name) ?? []].flat().map((each) => describeVariable(name, each));
    const classes = classNames.map((name): Declaration => ({ kind: 'type', name }));
    const span = spanOf(this.#file, node, 'name');
    recorder.offer(span, () => [...this.variableNames().flatMap(described), ...memberChoices(functions()), ...classes]);
    for (const variable of node.called ? [] : described(node.name)) recorder.use(span, variable);
  }

  /** The same for a member. */
  noteMember(node: AstNode, found: Member | undefined, members: readonly Member[]): void {
    const { recorder } = this.#diagnostics;
    if (!recorder || !('name' in node)) return;
    const span = spanOf(this.#file, node, 'name');
    recorder.offer(span, () => memberChoices(members));
    if (found) recorder.use(span, describeMember(found, String(node.name)));
  }

  /** Compiles an expression that must have a type. */
  expect(node: ast.XExpression, expected: Type): Result {
    const result = this.compile(node);
    if (!isAssignable(result.type, expected)) return this.report('xbase/type', node, { expected, found: result.type });
    return { ...result, code: this.fit(result, expected) };
  }

  /** The same result, after a test that stops the calculation if it is null. */
  present(result: Result, node: AstNode): Result {
    if (!result.nullable) return result;
    return this.store(result.type, `$.must(${result.code}, ${JSON.stringify(`'${node.$cstNode?.text.slice(0, 60)}'`)})`);
  }

  typeNamed(name: string, node: AstNode, property?: string): Type {
    const type = canonical(name);
    if (isKnownType(type) || this.scope.membersOf?.(type)) return type === 'List' ? 'List<Object>' : type;
    return this.report('xbase/unknown-class', node, { name, suggestion: closest(simpleName(name), classNames) }, property).type;
  }

  typeOf(node: ast.XType): Type {
    const type = this.typeNamed(node.name, node, 'name');
    const [element] = node.arguments;
    return element && elementOf(type) ? `List<${this.typeOf(element)}>` : type;
  }
}

/** The code for a value as Java would print it. */
export function asText({ type, code, nullable }: Result): string {
  if (type === 'String') return nullable ? `String(${code})` : code;
  if (type === 'double') return `$.doubleText(${code})`;
  const orNull = (text: string): string => `(${code} === null ? 'null' : ${text})`;
  if (type === 'Date') return orNull(`$.formatDate(${code}, 'EEE MMM dd HH:mm:ss z yyyy', 'US')`);
  if (type === 'StringBuilder') return orNull(`${code}.text`);
  const element = elementOf(type);
  return element
    ? orNull(`'[' + ${code}.map((item) => ${asText({ type: element, code: 'item', nullable: true })}).join(', ') + ']'`)
    : `String(${code})`;
}
