import type { Expression, Statement } from '@modelwright/core';
import type * as ast from '../../generated/ast.ts';
import { findFunctions } from '../../scopes/program.ts';
import type { Scope } from '../../scopes/scope.ts';
import { spanOf } from '../../syntax/spans.ts';
import { boolType, nativeType, placeholderType, stringType, voidType } from '../../types/relations.ts';
import { evaluating, failed, nativeCall, text } from '../build.ts';
import { lowerAs, lowerExpression, lowerValue } from '../expression.ts';
import { callSyntax, lowerAjaxCall, lowerTemplateCall } from '../templates/calls.ts';
import { lowerPlaceholder, resolveName } from './names.ts';
import { comparison } from './operators.ts';
import { lowerRedirect } from './pages.ts';

// Calls that look like any other, but whose arguments are not plain values.

const templateUses = new Map([
  ['rendertemplate', { use: 'render', type: stringType }],
  ['validatetemplate', { use: 'validate', type: voidType }],
  ['renderemail', { use: 'renderEmail', type: nativeType('RenderedEmail') }],
  ['sendemail', { use: 'sendEmail', type: boolType }],
  ['email', { use: 'sendEmail', type: boolType }],
] as const);

const isOwnFunction = ({ name, arguments: values }: ast.Call, { program, context }: Scope): boolean =>
  [...(program.functions.get(name) ?? []), ...findFunctions(context.entity, name)].some(
    ({ parameters }) => parameters.length === values.length,
  );

export function lowerTemplateUse(node: ast.TemplateUse, scope: Scope): Expression {
  return useTemplate(node.name, node.call, node, scope);
}

export function useTemplate(name: string, target: ast.Expression | ast.TemplateCall, node: ast.Expression, scope: Scope): Expression {
  const span = spanOf(node);
  const usage = [...templateUses].find(([key]) => key === name)?.[1];
  const syntax = callSyntax(target, scope);
  if (!usage) scope.diagnostics.report('webdsl/misplaced', span, { what: `'${name}'`, rule: 'it is a statement, and has no value' });
  const call = usage && syntax && lowerTemplateCall(syntax, scope, name.endsWith('email') ? 'email' : 'template')?.call;
  return usage && call ? { kind: 'template', use: usage.use, call, type: usage.type, span } : failed(span);
}

export function lowerSpecialCall(node: ast.Call, scope: Scope): Expression | undefined {
  const { name } = node;
  const [first, second] = node.arguments;
  const span = spanOf(node);
  if (!first || isOwnFunction(node, scope)) return undefined;
  if ([...templateUses.keys()].some((key) => key === name) && !second) return useTemplate(name, first, node, scope);
  if (!['replace', 'clear', 'restyle', 'visibility'].includes(name)) return undefined;
  const [operation, several] = scope.program.library.functions(name);
  if (name === 'replace' && several && (second || first.$type === 'CollectionLiteral')) {
    const items = (first.$type === 'CollectionLiteral' ? first.items : node.arguments).flatMap((item) =>
      item.$type === 'EachItem' ? [] : [item],
    );
    if (first.$type === 'CollectionLiteral' && items.length < first.items.length) return undefined;
    const list: Expression = {
      kind: 'collection',
      items: items.map((item) => lowerPlaceholder(item, scope)),
      type: { kind: 'list', element: placeholderType },
      span,
    };
    return nativeCall(several, undefined, [list], span);
  }
  if (operation?.parameters.length !== node.arguments.length) return undefined;
  if (name === 'replace' && (first.$type !== 'Name' || resolveName(first.name, span, scope))) return undefined;
  const isMode = second?.$type === 'Name' && name === 'visibility' && ['show', 'hide', 'toggle'].includes(second.name);
  const rest = second ? [isMode ? text(second.name, span) : lowerAs(second, stringType, 'The second argument', scope)] : [];
  return nativeCall(operation, undefined, [lowerPlaceholder(first, scope), ...rest], span);
}

/** Calls that the model has a statement for. */
export function lowerStatementCall(node: ast.Call | ast.TemplateUse, scope: Scope): Statement | undefined {
  const span = spanOf(node);
  const { name } = node;
  const fill = (target: ast.Expression, content: ast.Expression | ast.TemplateCall): Statement => {
    const placeholder = lowerPlaceholder(target, scope);
    const call = lowerAjaxCall(content, scope);
    return call ? { kind: 'fill', mode: name === 'append' ? 'append' : 'replace', placeholder, call, span } : evaluating(failed(span));
  };
  if (node.$type === 'TemplateUse') return node.target && fill(node.target, node.call);
  const [first, second, third] = node.arguments;
  const count = node.arguments.length;
  if (!first) return undefined;
  if ((name === 'replace' || name === 'append') && second && count === 2) {
    const isTemplate =
      (second.$type === 'Call' || second.$type === 'Name') &&
      scope.program.templates.has(second.name) &&
      !(second.$type === 'Name' && scope.lookup(second.name));
    if (isTemplate || (second.$type === 'Call' && !isOwnFunction(node, scope))) return fill(first, second);
  }
  if (name === 'validate' && second && count === 2) {
    return {
      kind: 'validate',
      condition: lowerAs(first, boolType, 'A condition', scope),
      message: lowerAs(second, stringType, 'A message', scope),
      span,
    };
  }
  if (isOwnFunction(node, scope)) return undefined;
  if (name === 'relocate' && count === 1) return lowerRedirect(first, scope);
  if (name === 'assert' && count <= 2) {
    return {
      kind: 'assert',
      condition: lowerAs(first, boolType, 'An assertion', scope),
      message: second && lowerAs(second, stringType, 'A message', scope),
      span,
    };
  }
  if ((name === 'assertEquals' || name === 'assertNotSame') && second && count <= 3) {
    const condition = comparison(
      name === 'assertEquals' ? '==' : '!=',
      lowerExpression(first, scope),
      lowerValue(second, scope),
      span,
      scope,
    );
    return { kind: 'assert', condition, message: third && lowerAs(third, stringType, 'A message', scope), span };
  }
  return undefined;
}
