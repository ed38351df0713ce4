import type { Element, Expression, Type } from '@modelwright/core';
import type * as ast from '../../generated/ast.ts';
import { findFunctions } from '../../scopes/program.ts';
import type { Scope } from '../../scopes/scope.ts';
import { spanOf } from '../../syntax/spans.ts';
import { resolveName } from '../expressions/names.ts';
import { lowerString } from '../expressions/literals.ts';
import { callSyntax, callWith, lowerTemplateCall, showCall } from './calls.ts';

/** `{ "text" }` and `{ footer() }` parse as sets. They are page elements where those are expected, or where only a template has that name. */
export function lowerLoneElement(node: ast.CollectionLiteral, scope: Scope, expected?: Type): Expression | undefined {
  const [item, other] = node.items;
  if (!item || other) return undefined;
  const span = spanOf(node);
  const isExpected = expected?.kind === 'template';
  const value = (body: Element[]): Expression => ({
    kind: 'elements',
    parameters: [],
    body,
    type: { kind: 'template', parameters: [] },
    span,
  });
  if (item.$type === 'StringLiteral') return isExpected ? value(callWith('text', [lowerString(item, scope)], span, scope)) : undefined;
  if ((item.$type !== 'Call' && item.$type !== 'Name') || !(isExpected || namesOnlyTemplate(item, scope))) return undefined;
  const syntax = callSyntax(item, scope);
  const resolved = syntax && lowerTemplateCall(syntax, scope);
  return value(resolved ? showCall(resolved, span, scope) : []);
}

function namesOnlyTemplate(node: ast.Call | ast.Name, scope: Scope): boolean {
  const { program, context } = scope;
  const { name } = node;
  if (!program.templates.has(name) && program.library.templates(name).length === 0) return false;
  if (resolveName(name, spanOf(node), scope)) return false;
  return !program.functions.has(name) && program.library.functions(name).length + findFunctions(context.entity, name).length === 0;
}
