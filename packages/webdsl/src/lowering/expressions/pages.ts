import { primitive, type Expression, type Statement } from '@modelwright/core';
import type * as ast from '../../generated/ast.ts';
import type { Scope } from '../../scopes/scope.ts';
import { excerptOf, spanOf } from '../../syntax/spans.ts';
import { bestOverload, reportNoOverload } from '../../types/overloads.ts';
import { stringType } from '../../types/relations.ts';
import { failed } from '../build.ts';
import { passArguments } from '../places.ts';
import { lowerArguments } from './calls.ts';

const external = { name: 'url', parameters: [stringType] };

/** The address of a page, or the one that `url(…)` gives. */
export function lowerPageCall(node: ast.PageCall | ast.Call | ast.Name, scope: Scope): Expression {
  const { program } = scope;
  const span = spanOf(node);
  const page = program.pages.get(node.name) ?? (node.name === 'url' ? external : undefined);
  program.notes?.page(node.name, span);
  const candidates = page ? [page] : [];
  const values = lowerArguments(node.$type === 'Name' ? [] : node.arguments, candidates, scope);
  if (!page || !bestOverload(candidates, values, program)) {
    reportNoOverload('page', { name: node.name, values, span, candidates, names: program.pages.keys() }, program);
    return failed(span);
  }
  if (page === external) return values[0] ?? failed(span);
  return {
    kind: 'url',
    page: node.name,
    arguments: passArguments(values, page.parameters, node.name, scope),
    type: primitive('String'),
    span,
  };
}

export function lowerRedirect(node: ast.Expression | ast.PageCall, scope: Scope): Statement {
  const span = spanOf(node);
  if (node.$type === 'PageCall' || node.$type === 'Call' || node.$type === 'Name')
    return { kind: 'redirect', url: lowerPageCall(node, scope), span };
  if (node.$type === 'Navigation') return lowerRedirect(node.target, scope);
  if (node.$type === 'Parenthesized' && node.items[0] && node.items.length === 1) return lowerRedirect(node.items[0], scope);
  scope.diagnostics.report('webdsl/unknown-page', span, { signature: `'${excerptOf(span)}'`, others: '' });
  return { kind: 'redirect', url: failed(span), span };
}
