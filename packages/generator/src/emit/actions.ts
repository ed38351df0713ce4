import type { Action, ActionCall } from '@modelwright/core';
import { arrow, block, objectLiteral } from '../code/text.ts';
import { argumentList, expression } from './expressions.ts';
import type { Scope } from './scope.ts';
import { statements } from './statements.ts';
import { parameterList } from './types.ts';

const ruleName = (scope: Scope, { name, rule }: Action): string => scope.local(rule ?? {}, `${name}Allowed`);

export function actionDeclaration(scope: Scope, action: Action): string[] {
  const parameters = parameterList(scope, action.parameters);
  const run = `async function ${scope.local(action, action.name ?? 'action')}(${parameters}): Promise<void> ${block(statements(scope, action.body))}`;
  if (!action.rule) return [run];
  return [run, `async function ${ruleName(scope, action)}(${parameters}): Promise<boolean | null> ${block([`return ${expression(scope, action.rule).text};`])}`];
}

/** Its arguments are evaluated when it runs, so they see what the form has bound. */
export function actionCall(scope: Scope, { action, arguments: given }: ActionCall): string {
  const args = argumentList(scope, given);
  const inline = action.name === undefined;
  return objectLiteral([
    `run: ${inline ? `async () => ${block(statements(scope, action.body))}` : arrow('', `${scope.local(action, action.name)}(${args})`)}`,
    action.rule && `rule: ${arrow('', inline ? expression(scope, action.rule).text : `${ruleName(scope, action)}(${args})`)}`,
    action.ignoreValidation && 'ignoreValidation: true',
    scope.program.facts.updatesPage(action.body) && 'ajax: true',
  ]);
}
