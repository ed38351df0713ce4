import { closest, type Span } from '@modelwright/core';
import { fail } from '@modelwright/mock-data';
import { AstUtils } from 'langium';
import * as ast from '../generated/ast.ts';
import { builtins } from '../machine/builtins.ts';
import { expected, type Callable, type Value } from '../machine/values.ts';
import type { Compiler } from './compiler.ts';
import { Scope } from './scope.ts';

/** The numbers of arguments that a built-in takes. A lambda takes as many as it has parameters. */
const arities = new WeakMap<Callable, readonly number[]>();

export function compileLambda(compiler: Compiler, node: ast.Lambda, outer: Scope): string {
  const variable = node.name === undefined ? undefined : outer.declare(node.name);
  const scope = new Scope(outer, node.body, true);
  const twice = node.parameters.find((name, place) => node.parameters.indexOf(name) < place);
  if (twice !== undefined)
    return compiler.report('bobcat/value', compiler.span(node, 'parameters'), {
      expected: 'parameters with different names',
      found: `'${twice}' twice`,
    });
  const parameters = node.parameters.map((name) => scope.declare(name));
  const body = node.body.map((expression) => compiler.compile(expression, scope));
  return `(${variable ? `${variable} = ` : ''}(${parameters.join(', ')}) => { ${scope.declarations()} return (${body.join(', ') || 'null'}); })`;
}

export function compileBuiltin(compiler: Compiler, node: ast.Builtin): string {
  const { name } = node;
  const builtin = builtins.get(name);
  if (!builtin) return compiler.report('bobcat/unknown', compiler.span(node), { name, suggestion: closest(name, builtins.keys()) });
  const call = ast.isCall(node.$container) && node.$container.callee === node ? node.$container : undefined;
  if (call && !builtin.counts.includes(call.arguments.length)) {
    return compiler.report('bobcat/arguments', compiler.span(call), { name, counts: builtin.counts, found: call.arguments.length });
  }
  const place = `${AstUtils.getContainerOfType(node, ast.isEntity)?.name}.${AstUtils.getContainerOfType(node, ast.isField)?.name} ${name}`;
  const callable = builtin.make(compiler.machine, compiler.span(call ?? node), compiler.machine.nextKey(place));
  arities.set(callable, builtin.counts);
  return compiler.bind(callable);
}

export function compileCall(compiler: Compiler, node: ast.Call, scope: Scope): string {
  const callee = compiler.compile(node.callee, scope);
  const values = node.arguments.map((argument) => compiler.compile(argument, scope)).join(', ');
  if (node.callee.$type === 'Builtin') return `${callee}(${values})`;
  const name = node.callee.$type === 'Name' ? node.callee.name : 'The lambda';
  return `${compiler.bind(callableOf)}(${callee}, ${node.arguments.length}, ${compiler.bind(name)}, ${compiler.spanCode(node)})(${values})`;
}

function callableOf(value: Value, found: number, name: string, span: Span): Callable {
  if (typeof value !== 'function') return expected(span, 'a lambda to call', value);
  const counts = arities.get(value) ?? [value.length];
  return counts.includes(found) ? value : fail('bobcat/arguments', span, { name, counts, found });
}
