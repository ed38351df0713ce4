import type { Element, Expression, Service, Template, Type, Variable } from '@modelwright/core';
import { AstUtils } from 'langium';
import type * as ast from '../../generated/ast.ts';
import { uncapitalize } from '../../scopes/maps.ts';
import type { Program, TemplateSymbol } from '../../scopes/program.ts';
import { readVariable, Scope, type Context } from '../../scopes/scope.ts';
import { spanOf } from '../../syntax/spans.ts';
import { bestOverload, reportNoOverload } from '../../types/overloads.ts';
import { conjunction } from '../build.ts';
import { lowerExpression } from '../expression.ts';
import { declareParameters } from '../functions.ts';
import { lowerBlock } from '../statements.ts';
import type { ActionRules } from '../access.ts';
import { lowerAttributes } from './attributes.ts';
import { lowerBody } from './body.ts';
import { callWith } from './calls.ts';
import { guardedTemplates } from './nested-rules.ts';

/** What a call gives an entity-derive template. */
export interface Instance {
  readonly key: string;
  readonly types: readonly Type[];
  readonly extra: readonly Variable[];
  readonly each: Context['each'];
}

/** `outer` is the scope around a local template. */
export function lowerTemplate(symbol: TemplateSymbol, program: Program, outer?: Scope, instance?: Instance): Template {
  const { name, node, span } = symbol;
  const around = outer?.context.template?.rules ?? [];
  const context = (rules: ActionRules): Context => ({
    template: { symbol, local: outer !== undefined, rules },
    inLoop: false,
    returns: undefined,
    ...(instance && { each: instance.each }),
  });
  const head = outer?.nested(context([])) ?? new Scope(program, context([]));
  const parameters = node
    ? declareParameters(node.parameters, instance?.types ?? symbol.parameters, head)
    : symbol.parameters.map((type) => ({ name: uncapitalize(symbol.derived?.entity ?? 'value'), type }));
  const values = parameters.map((parameter) => readVariable(parameter, span));
  const own = program.access.match(symbol, values, around);
  const applied =
    node?.$type === 'TemplateDefinition'
      ? (node.body?.elements ?? []).flatMap((each) => (each.$type === 'ApplyRules' ? appliedRules(each, head) : []))
      : [];
  const matches = [...own, ...applied.flatMap((each) => each.matches)];
  const rule = conjunction([
    own.length > 0 || applied.length === 0 ? program.access.condition(symbol, own) : undefined,
    ...applied.map(({ condition }) => condition),
  ]);
  const scope = head.nested(context([...around, ...matches]));
  const required = symbol.requirements.map((requirement) => scope.declareVariable(requirement, 'parameter', span));
  const content = lowerContent(symbol, values, scope);
  const body = [...guardedTemplates(matches, content, program), ...content];
  const kind = symbol.kind === 'service' ? 'page' : symbol.kind;
  const wrapped = symbol.modifiers.includes('span');
  return {
    kind,
    name,
    key: instance?.key ?? symbol.key,
    parameters: [...parameters, ...required, ...(instance?.extra ?? [])],
    body,
    rule,
    ...(wrapped && { wrapped }),
    span,
  };
}

function lowerContent(symbol: TemplateSymbol, values: readonly Expression[], scope: Scope): Element[] {
  const { node, span, derived } = symbol;
  const forward = [{ kind: 'forward' }] as const;
  const children = [{ kind: 'children', span }] as const;
  if (symbol.isView) {
    const [saveRule, deleteRule] = ['save', 'delete'].map((action) =>
      scope.program.access.actionCondition(action, [], scope.context.template?.rules ?? [], span),
    );
    return [{ kind: 'view', name: symbol.name, saveRule, deleteRule, span }];
  }
  if (derived) {
    const rule = scope.program.access.actionCondition(
      derived.form === 'manage' ? 'delete' : 'save',
      [],
      scope.context.template?.rules ?? [],
      span,
    );
    return [{ kind: 'derived', ...derived, subject: values[0], rule, span }];
  }
  if (node?.$type === 'HtmlWrapper')
    return [{ kind: 'tag', name: node.tag, attributes: [...lowerAttributes(node.attributes, scope), ...forward], children, span }];
  if (node?.$type !== 'TemplateDefinition') return symbol.name === 'main' ? callWith('body', [], span, scope) : [];
  if (node.alias) {
    const extra = node.alias.arguments.map((argument) => lowerExpression(argument, scope));
    return callWith(node.alias.name, [...values, ...extra], spanOf(node.alias), scope, forward, children);
  }
  if (symbol.kind === 'email') {
    const called = new Set(
      AstUtils.streamAllContents(node).flatMap((each) => (each.$type === 'TemplateCall' ? [(each as ast.TemplateCall).name] : [])),
    );
    for (const part of ['to', 'from', 'subject'])
      if (!called.has(part)) scope.diagnostics.report('webdsl/email-part', span, { name: symbol.name, part });
  }
  return lowerBody(node.body?.elements ?? [], scope);
}

/** `apply ac rules other(x)` guards this template as that call would be. */
function appliedRules({ target }: ast.ApplyRules, scope: Scope): { matches: ActionRules; condition?: Expression }[] {
  const { program } = scope;
  const values = target.arguments.map((argument) => lowerExpression(argument, scope));
  const page = program.pages.get(target.name);
  const candidates = [...(page ? [page] : []), ...(program.templates.get(target.name) ?? [])];
  const other = bestOverload(candidates, values, program);
  program.notes?.template(target.name, spanOf(target), other, () => []);
  if (!other)
    reportNoOverload('template', { name: target.name, values, span: spanOf(target), candidates, names: program.templates.keys() }, program);
  const matches = other ? program.access.match(other, values) : [];
  return other ? [{ matches, condition: program.access.condition(other, matches) }] : [];
}

export function lowerService(symbol: TemplateSymbol, node: ast.ServiceDefinition, program: Program): Service {
  const { name, span } = symbol;
  const scope = new Scope(program, { returns: 'anything' });
  const parameters = declareParameters(node.parameters, symbol.parameters, scope);
  const matches = program.access.match(
    symbol,
    parameters.map((parameter) => readVariable(parameter, span)),
  );
  return { name, parameters, body: lowerBlock(node.body, scope), rule: program.access.condition(symbol, matches), span };
}
