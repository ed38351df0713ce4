import type { Action, ActionCall, Element, Statement } from '@modelwright/core';
import type * as ast from '../../generated/ast.ts';
import type { Mutable } from '../../scopes/maps.ts';
import type { Scope } from '../../scopes/scope.ts';
import { excerptOf, spanOf } from '../../syntax/spans.ts';
import { bestOverload, reportNoOverload } from '../../types/overloads.ts';
import { resolveType } from '../../types/resolve.ts';
import { convertAll, lowerArguments } from '../expressions/calls.ts';
import { declareParameters } from '../functions.ts';
import { lowerBlock, lowerEffect } from '../statements.ts';

function createAction(
  name: string | undefined,
  parameters: Action['parameters'],
  node: ast.Expression | ast.ActionDefinition,
  scope: Scope,
): Mutable<Action> {
  const span = spanOf(node);
  const modifiers = 'modifiers' in node ? node.modifiers : [];
  const rule = modifiers.includes('ignore-access-control')
    ? undefined
    : scope.program.access.actionCondition(name ?? '', parameters, scope.context.template?.rules ?? [], span);
  return { name, parameters, body: [], rule, ...(modifiers.includes('ignore-validation') && { ignoreValidation: true }), span };
}

/** Makes the action known, and gives the way to lower its body once the template's variables are. */
export function declareAction(node: ast.ActionDefinition, scope: Scope): () => Element {
  const inner = scope.nested({ returns: 'page' });
  const parameters = declareParameters(
    node.parameters,
    node.parameters.map(({ type }) => resolveType(type, scope.program)),
    inner,
  );
  scope.program.notes?.declareAction(node, parameters);
  const action = createAction(node.name, parameters, node, scope);
  const rival = scope.ownActions.get(node.name);
  for (const span of rival ? [rival.span, action.span] : [])
    scope.diagnostics.report('webdsl/duplicate', span, { what: `The action '${node.name}'` });
  if (!rival) scope.ownActions.set(node.name, action);
  return () => {
    action.body = lowerBlock(node.body, inner);
    return { kind: 'action', action, span: action.span };
  };
}

function inlineAction(node: ast.Expression, lower: (scope: Scope) => Statement[], scope: Scope): ActionCall {
  return { action: { ...createAction(undefined, [], node, scope), body: lower(scope.nested({ returns: 'page' })) }, arguments: [] };
}

/** `[oninput = replace(x)]` is short for an action that only shows a part again. */
export function replacingAction(node: ast.Call, scope: Scope): ActionCall {
  const { action } = inlineAction(node, (inner) => [lowerEffect(node, inner)], scope);
  return { action: { ...action, ignoreValidation: true }, arguments: [] };
}

export function lowerActionCall(node: ast.Expression, scope: Scope): ActionCall | undefined {
  if (node.$type === 'InlineAction') return inlineAction(node, (inner) => lowerBlock(node.body, inner), scope);
  const span = spanOf(node);
  if (node.$type !== 'Call' && node.$type !== 'Name') {
    scope.diagnostics.report('webdsl/unknown-action', span, { signature: `'${excerptOf(span)}'`, others: '' });
    return undefined;
  }
  const { name } = node;
  const actions = scope.actions();
  const candidates = actions
    .filter((action) => action.name === name)
    .map((action) => ({ name, parameters: action.parameters.map(({ type }) => type), action }));
  const values = lowerArguments(node.$type === 'Call' ? node.arguments : [], candidates, scope);
  const best = bestOverload(candidates, values, scope.program);
  scope.program.notes?.action(name, span, (best ?? candidates[0])?.action, actions);
  if (!best)
    reportNoOverload('action', { name, values, span, candidates, names: actions.map((action) => action.name ?? '') }, scope.program);
  return best && { action: best.action, arguments: convertAll(values, best.parameters) };
}
