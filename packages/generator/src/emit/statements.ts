import type { Expression, Statement, StatementOf, Type, Variable } from '@modelwright/core';
import { basename } from 'node:path';
import { block, quote } from '../code/text.ts';
import { attributeSet } from './attributes.ts';
import { ajaxTemplate } from './calls.ts';
import { mutation } from './collections.ts';
import { runtimeClass } from './conversions.ts';
import { argumentList, condition, expression, pageCall, present, thunk } from './expressions.ts';
import { loopParts } from './loops.ts';
import { assignment } from './places.ts';
import type { Scope } from './scope.ts';
import { binding, defaultValue } from './types.ts';

export function statements(scope: Scope, body: readonly Statement[]): string[] {
  const lines: string[] = [];
  for (let index = 0; index < body.length; index++) {
    const checks: StatementOf<'validate'>[] = [];
    for (let next = body[index]; next?.kind === 'validate'; next = body[++index]) checks.push(next);
    if (checks[0]) lines.push(`${scope.at(checks[0].span)}${validation(scope, checks)}`);
    const next = body[index];
    if (next && next.kind !== 'validate') lines.push(`${scope.at(next.span)}${statement(scope, next)}`);
  }
  return lines;
}

/** A function that runs off its end gives null. */
export function functionBody(scope: Scope, body: readonly Statement[], result: Type): string[] {
  const ends = result.kind === 'void' || body.at(-1)?.kind === 'return';
  return [...statements(scope, body), ...(ends ? [] : ['return null;'])];
}

export function validation(scope: Scope, checks: readonly { readonly condition: Expression; readonly message: Expression }[]): string {
  return `await ${scope.runtime('validate')}(${checks.map((check) => `[${thunk(scope, check.condition)}, ${thunk(scope, check.message)}]`).join(', ')});`;
}

export function declaration(scope: Scope, variable: Variable, value: Expression | undefined): string {
  const initial = value ? expression(scope, value) : defaultValue(scope, variable.type);
  return `${scope.program.facts.changing.has(variable) ? 'let' : 'const'} ${binding(scope, variable, initial.nonNull)} = ${initial.text};`;
}

function statement(scope: Scope, node: Exclude<Statement, { kind: 'validate' }>): string {
  switch (node.kind) {
    case 'var':
      return declaration(scope, node.variable, node.value);
    case 'assign':
      return `${assignment(scope, node.target, expression(scope, node.value).text)};`;
    case 'expression':
      return `${(node.expression.kind === 'mutate' ? mutation(scope, node.expression, false) : expression(scope, node.expression)).text};`;
    case 'block':
      return block(statements(scope, node.body));
    case 'if':
      return `if (${condition(scope, node.condition)}) ${block(statements(scope, node.then))}${otherwise(scope, node.otherwise)}`;
    case 'for': {
      const { declaration, items } = loopParts(scope, node.loop);
      return `for (${declaration} of ${items}) ${block(statements(scope, node.body))}`;
    }
    case 'while':
      return `while (${condition(scope, node.condition)}) ${block(statements(scope, node.body))}`;
    case 'return':
      return node.value ? `return ${expression(scope, node.value).text};` : 'return;';
    case 'redirect':
      return `throw ${redirection(scope, node)};`;
    case 'assert':
      return assertion(scope, node);
    case 'throw':
      return `throw new ${scope.runtime('Thrown')}(${expression(scope, node.value).text});`;
    case 'try':
      return `try ${block(statements(scope, node.body))} catch (error) ${block(handlers(scope, node.handlers))}`;
    case 'fill': {
      const { call, mode, placeholder } = node;
      const args = [
        quote(mode),
        expression(scope, placeholder).text,
        ajaxTemplate(scope, call),
        `[${argumentList(scope, call.arguments)}]`,
      ];
      return `${scope.runtime('ajax.fill')}(cx, ${[...args, attributeSet(scope, call.attributes)].filter(Boolean).join(', ')});`;
    }
  }
}

export function redirection(scope: Scope, { url }: StatementOf<'redirect'>): string {
  const isPlain = url.kind === 'url' && !scope.program.application.routing?.construct;
  const location = isPlain ? `${scope.runtime('pagePath')}(cx, ${pageCall(scope, url)})` : present(scope, url);
  return `new ${scope.runtime('Redirect')}(${location})`;
}

function otherwise(scope: Scope, body: readonly Statement[]): string {
  if (body.length === 0) return '';
  return ` else ${body.length === 1 && body[0]?.kind === 'if' ? statements(scope, body).join('') : block(statements(scope, body))}`;
}

function handlers(scope: Scope, [first, ...rest]: StatementOf<'try'>['handlers']): string[] {
  if (!first) return ['throw error;'];
  const name = scope.local(first.variable, first.variable.name);
  return [
    `let ${binding(scope, first.variable)} = ${scope.runtime('caught')}(error, ${runtimeClass(scope, first.variable.type)});`,
    `if (${name} !== null) ${block(statements(scope, first.body))} else ${block(handlers(scope, rest))}`,
  ];
}

function assertion(scope: Scope, { condition: test, message, span }: StatementOf<'assert'>): string {
  const { line, column } = span.file.position(span.start);
  const rest = [quote(`${basename(span.file.path)}:${line}:${column}`), ...(message ? [expression(scope, message).text] : [])];
  if (test.kind !== 'binary' || (test.operator !== '==' && test.operator !== '!=') || test.left.type.kind === 'set') {
    return `${scope.runtime('testing.assert')}(${[argumentList(scope, [test], 'cx'), ...rest].join(', ')});`;
  }
  const name = test.operator === '==' ? 'testing.assertEqual' : 'testing.assertDifferent';
  return `${scope.runtime(name)}(${[argumentList(scope, [test.left, test.right], 'cx'), ...rest].join(', ')});`;
}
