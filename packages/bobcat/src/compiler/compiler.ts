import { closest, type DetailsOf, type DiagnosticCode, type Diagnostics, type SourceFile, type Span } from '@modelwright/core';
import { spanOf } from '@modelwright/core/syntax';
import { Code, fail, parseIsoDate } from '@modelwright/mock-data';
import type { AstNode } from 'langium';
import type { Notes } from '../editor/notes.ts';
import type * as ast from '../generated/ast.ts';
import { textOf, type Script } from '../load.ts';
import type { Machine } from '../machine/machine.ts';
import { operators } from '../machine/operators.ts';
import { Moment } from '../machine/values.ts';
import { compileBuiltin, compileCall, compileLambda } from './calls.ts';
import { compileEntity, compileKey } from './entities.ts';
import { fieldNamesIn, Scope } from './scope.ts';

/** Turns a script into JavaScript for one machine, and reports what can be seen to be wrong without running it. */
export function compileScript(script: Script, machine: Machine, diagnostics: Diagnostics, notes?: Notes): () => Promise<void> {
  const nodes = script.statements.map(({ node }) => node);
  const compiler = new Compiler(script.file, machine, diagnostics, fieldNamesIn(nodes));
  compiler.notes = notes;
  const scope = new Scope(undefined, nodes, false);
  const predefined = Object.entries({ NOW: machine.settings.now, UNIX_EPOCH: 0 }).map(
    ([name, time]) => `${scope.declare(name)} = ${compiler.bind(new Moment(time))};`,
  );
  const statements = script.statements.map(({ file, node }) => {
    compiler.file = file;
    const statement =
      node.$type === 'PrimaryKey'
        ? `${compiler.bind(machine)}.keySetting = ${compileKey(compiler, node, scope)}`
        : compiler.compile(node, scope);
    return `place = ${compiler.spanCode(node)}; ${statement};`;
  });
  const report = (error: unknown, place: Span): never => {
    if (error instanceof RangeError && error.message.includes('call stack'))
      fail('bobcat/endless', place, { what: 'A lambda that this calls goes on calling itself' });
    throw error;
  };
  return compiler.code.build(`async () => {
    let place;
    ${scope.declarations()}
    try { ${[...predefined, ...statements].join('\n')} } catch (error) { ${compiler.bind(report)}(error, place); }
  }`);
}

export class Compiler {
  readonly code = new Code();
  readonly machine: Machine;
  file: SourceFile;
  notes: Notes | undefined;
  readonly #diagnostics: Diagnostics;
  readonly #fieldNames: ReadonlySet<string>;

  constructor(file: SourceFile, machine: Machine, diagnostics: Diagnostics, fieldNames: ReadonlySet<string>) {
    this.file = file;
    this.machine = machine;
    this.#diagnostics = diagnostics;
    this.#fieldNames = fieldNames;
  }

  bind(value: unknown): string {
    return this.code.bind(value);
  }

  span(node: AstNode, property?: string): Span {
    return spanOf(this.file, node, property);
  }

  spanCode(node: AstNode, property?: string): string {
    return this.bind(this.span(node, property));
  }

  report<Code extends DiagnosticCode>(code: Code, span: Span, details: DetailsOf<Code>): string {
    this.#diagnostics.report(code, span, details);
    return 'null';
  }

  compile(node: ast.Expression, scope: Scope): string {
    const all = (nodes: readonly ast.Expression[]): string => nodes.map((item) => this.compile(item, scope)).join(', ');
    const malformed = (expected: string): string =>
      this.report('bobcat/value', this.span(node), { expected, found: node.$cstNode?.text.slice(0, 40) ?? '' });
    this.notes?.visit(node, scope);
    switch (node.$type) {
      case 'NumberLiteral':
        return Number(node.text) <= Number.MAX_SAFE_INTEGER
          ? this.bind(Number(node.text))
          : malformed(`a number up to ${Number.MAX_SAFE_INTEGER}`);
      case 'TextLiteral':
        return textOf(node.text) === undefined
          ? malformed('text with the escapes of JSON, where a backslash is \\\\')
          : this.bind(textOf(node.text));
      case 'DateLiteral': {
        const time = parseIsoDate(node.text);
        return time === undefined ? malformed('a date that the calendar has') : this.bind(new Moment(time));
      }
      case 'Constant':
        return node.word;
      case 'Collection':
        return `[${all(node.items)}]`;
      case 'Group':
        return `(${all(node.body)})`;
      case 'Negation':
        return `${this.bind(operators['-'])}(0, ${all([node.operand])}, ${this.spanCode(node)})`;
      case 'Binary':
        return `${this.bind(operators[node.operator])}(${all([node.left, node.right])}, ${this.spanCode(node)})`;
      case 'Name':
        return this.#read(node, scope, false);
      case 'Let':
        return `(${node.declarations.map(({ name, value }) => ((initial) => `${scope.declare(name)} = ${initial}`)(value ? all([value]) : 'null')).join(', ')})`;
      case 'Assignment':
        return `(${scope.find(node.name) ?? this.#unknown(node, scope, 'unused')} = ${all([node.value])})`;
      case 'Generate':
        return `(${scope.outer ? '' : 'await '}${this.bind(this.machine)}.generate${scope.outer ? '' : 'WithPauses'}(${all([node.count, node.entity])}, ${this.spanCode(node)}))`;
      case 'Lambda':
        return compileLambda(this, node, scope);
      case 'Builtin':
        return compileBuiltin(this, node);
      case 'Call':
        return compileCall(this, node, scope);
      case 'Entity':
        return compileEntity(this, node, scope);
    }
  }

  /** Which fields an instance has shows only when it is made, so a name that may be one is looked for there first. */
  #read(node: ast.Name, scope: Scope | undefined, later: boolean, start = scope, viaField = false): string {
    const { name } = node;
    const unset = (): string => {
      const span = this.span(node);
      return `${this.bind(() => fail('bobcat/unset', span, { name }))}()`;
    };
    if (!scope) return viaField ? unset() : this.#unknown(node, start, 'null');
    const variable = scope.own(name, later);
    if (variable) return `(${variable} === undefined ? ${unset()} : ${variable})`;
    const mayBeField = scope.instance !== undefined && this.#fieldNames.has(name);
    const outer = this.#read(node, scope.outer, later || scope.deferred, start, viaField || mayBeField);
    if (!mayBeField) return outer;
    scope.mentions.add(name);
    const found = scope.temporary('found');
    return `((${found} = ${scope.instance}.find(${this.bind(name)})) === undefined ? ${outer} : ${found})`;
  }

  #unknown(node: ast.Name | ast.Assignment, scope: Scope | undefined, code: string): string {
    this.report('bobcat/unknown', this.span(node, 'name'), {
      name: node.name,
      suggestion: closest(node.name, [...(scope?.names() ?? []), ...this.#fieldNames]),
    });
    return code;
  }
}
