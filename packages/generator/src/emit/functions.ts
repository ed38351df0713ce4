import type { GlobalVariable, ModelFunction, Service, Test } from '@modelwright/core';
import { block, objectLiteral, quote } from '../code/text.ts';
import { expression } from './expressions.ts';
import { initializers } from './places.ts';
import type { Scope } from './scope.ts';
import { functionBody, statements } from './statements.ts';
import { addressMembers, argumentTuple, ruleMember } from './templates.ts';
import { defaultValue, nullOf, parameterList, presentType, resultType, valueType } from './types.ts';

export function contextParameter(scope: Scope): string {
  return `cx: ${scope.runtimeType('Context')}`;
}

/** `(parameters): Result { … }`. `cache` makes the call that remembers what a closure computes. */
export function signatureAndBody(
  scope: Scope,
  { parameters, result, body, cached }: ModelFunction,
  cache: (compute: string) => string,
): string {
  const signature = `(${parameterList(scope, parameters, contextParameter(scope))}): ${resultType(scope, result)}`;
  const lines = functionBody(scope, body, result);
  return `${signature} ${block(cached ? [`return ${cache(`async (): ${resultType(scope, result)} => ${block(lines)}`)};`] : lines)}`;
}

export function functionDeclaration(scope: Scope, declared: ModelFunction): string {
  const name = scope.program.declared('functions', declared.key);
  return `${scope.at(declared.span)}export async function ${name}${signatureAndBody(scope, declared, (compute) => `cx.once(${quote(`function ${declared.key}`)}, ${compute})`)}`;
}

export function globalDeclaration(scope: Scope, { name, type, value, span }: GlobalVariable): string {
  const members =
    value?.kind === 'new'
      ? [
          `entity: ${quote(value.entity)}`,
          `async initialize(cx, self: ${scope.entity(value.entity)}) ${block(['await cx.work.initialize(self);', ...initializers(scope, 'self', value.entity, value.assignments)])}`,
        ]
      : [`value: async (cx) => ${(value ? expression(scope, value) : nullOf(scope, type)).text}`];
  const declared = `${scope.program.declared('globals', name)}: ${scope.runtimeType('GlobalVariable')}<${presentType(scope, type)}>`;
  return `${scope.at(span)}export const ${declared} = ${objectLiteral([`name: ${quote(name)}`, ...members])};`;
}

export function requestVariableDeclaration(scope: Scope, { name, type, value, span }: GlobalVariable): string {
  const declared = `${scope.program.declared('globals', `${name}(request)`)}: ${scope.runtimeType('RequestVariable')}<${valueType(scope, type)}>`;
  return `${scope.at(span)}export const ${declared} = { initial: async (cx) => ${(value ? expression(scope, value) : defaultValue(scope, type)).text} };`;
}

export function serviceDeclaration(scope: Scope, { name, parameters, body, rule, span }: Service): string {
  const declared = `${scope.program.declared('services', name)}: ${scope.runtimeType('Service')}<${argumentTuple(scope, parameters, true)}>`;
  const respond = `async respond(${['cx', ...parameters.map((each) => scope.local(each, each.name))].join(', ')}) ${block(statements(scope, body))}`;
  return `${scope.at(span)}export const ${declared} = ${objectLiteral([...addressMembers(name, parameters), ruleMember(scope, parameters, rule), respond])};`;
}

export function testObject(scope: Scope, { name, body, span }: Test): string {
  return scope.at(span) + objectLiteral([`name: ${quote(name)}`, `async run(cx) ${block(statements(scope, body))}`]);
}
