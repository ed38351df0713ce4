import type { Action, ActionCall } from '@modelwright/core';
import { arrow, block, objectLiteral } from '../code/text.ts';
import { argumentList, expression } from './expressions.ts';
import type { Scope } from './scope.ts';
import { redirection, statements } from './statements.ts';
import { parameterList } from './types.ts';

const ruleName = (scope: Scope, { name, rule }: Action): string => scope.local(rule ?? {}, `${name}Allowed`);

/** A redirect at its end is returned, since throwing is slow. */
function actionBody(scope: Scope, { body }: Action): string {
  const last = body.at(-1);
  if (last?.kind !== 'redirect') return block(statements(scope, body));
  return block([...statements(scope, body.slice(0, -1)), `${scope.at(last.span)}return ${redirection(scope, last)};`]);
}

export function actionDeclaration(scope: Scope, action: Action): string[] {
  const parameters = parameterList(scope, action.parameters);
  const result = action.body.at(-1)?.kind === 'redirect' ? `${scope.runtime('Redirect')} | void` : 'void';
  const run = `async function ${scope.local(action, action.name ?? 'action')}(${parameters}): Promise<${result}> ${actionBody(scope, action)}`;
  if (!action.rule) return [run];
  return [
    run,
    `async function ${ruleName(scope, action)}(${parameters}): Promise<boolean | null> ${block([`return ${expression(scope, action.rule).text};`])}`,
  ];
}

/** Its arguments are evaluated when it runs, so they see what the form has bound. */
export function actionCall(scope: Scope, { action, arguments: given }: ActionCall): string {
  const args = argumentList(scope, given);
  const inline = action.name === undefined;
  return objectLiteral([
    `run: ${inline ? `async () => ${actionBody(scope, action)}` : arrow('', `${scope.local(action, action.name)}(${args})`)}`,
    action.rule && `rule: ${arrow('', inline ? expression(scope, action.rule).text : `${ruleName(scope, action)}(${args})`)}`,
    action.ignoreValidation && 'ignoreValidation: true',
    scope.program.facts.updatesPage(action.body) && 'ajax: true',
  ]);
}
