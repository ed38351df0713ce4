import type { Expression, Type } from '@modelwright/core';
import { findProperty } from '../scopes/program.ts';
import { readOnlyVariables, type Scope } from '../scopes/scope.ts';
import { excerptOf } from '../syntax/spans.ts';
import { unknownType } from '../types/relations.ts';
import { convert } from './expression.ts';

/** What an expression is, if it cannot be assigned to. */
function readOnlyKind(target: Expression, { program }: Scope): string | undefined {
  switch (target.kind) {
    case 'variable':
      return readOnlyVariables.get(target.variable);
    case 'property':
      return findProperty(program.entities.get(target.entity), target.name)?.derived ? 'derived property' : undefined;
    case 'native':
      return target.member.form === 'property' ? undefined : 'value';
    case 'requestVariable':
    case 'dereference':
      return undefined;
    case 'displayName':
      return 'derived property';
    case 'global':
    case 'session':
      return `${target.kind} variable`;
    default:
      return 'value';
  }
}

export function checkAssignable(target: Expression, use: string, scope: Scope): void {
  const kind = target.type === unknownType ? undefined : readOnlyKind(target, scope);
  if (kind) scope.diagnostics.report('webdsl/not-assignable', target.span, { what: `The ${kind} '${excerptOf(target.span)}'`, use });
}

/** Converts each argument for its parameter. One for a `ref` becomes a reference to its place. */
export function passArguments(values: readonly Expression[], parameters: readonly Type[], callee: string, scope: Scope): Expression[] {
  return values.map((value, index) => {
    const parameter = parameters[index] ?? value.type;
    if (parameter.kind !== 'ref') return convert(value, parameter);
    if (value.kind === 'dereference') return value.reference;
    if (callee !== 'output' && callee !== 'dateoutputgeneric')
      checkAssignable(value, /^(input|select|radio)/.test(callee) ? `in '${callee}'` : `as a ref argument of '${callee}'`, scope);
    return { kind: 'reference', target: value, type: { kind: 'ref', target: value.type }, span: value.span };
  });
}
