import type { Task } from '@modelwright/core';
import { arrow, block, objectLiteral, quote } from '../code/text.ts';
import { expression } from './expressions.ts';
import type { Scope } from './scope.ts';
import { statements } from './statements.ts';

export function taskObject(scope: Scope, { name, body, everyMilliseconds, span }: Task): string {
  const every = everyMilliseconds && `every: ${arrow('cx', expression(scope, everyMilliseconds).text)}`;
  return scope.at(span) + objectLiteral([`name: ${quote(name)}`, every, `async run(cx) ${block(statements(scope, body))}`]);
}
