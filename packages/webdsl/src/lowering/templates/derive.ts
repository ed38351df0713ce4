import { closest, signatureKey, typeName, type Element, type Expression, type TemplateCall, type Variable } from '@modelwright/core';
import { reportUnknownProperty } from '../../declarations/properties.ts';
import type * as ast from '../../generated/ast.ts';
import { findProperty, type TemplateSymbol } from '../../scopes/program.ts';
import { bindingOf, type Scope } from '../../scopes/scope.ts';
import { spanOf } from '../../syntax/spans.ts';
import { bestOverload, reportNoOverload } from '../../types/overloads.ts';
import { unknownType } from '../../types/relations.ts';
import { resolveType } from '../../types/resolve.ts';
import { evaluating } from '../build.ts';
import { lowerAs, lowerExpression } from '../expression.ts';
import { methodsOf } from '../expressions/calls.ts';
import { passArguments } from '../places.ts';
import { lowerBody } from './body.ts';
import { callWith, type CallSyntax } from './calls.ts';
import { lowerTemplate } from './template.ts';

const forms = new Map(
  Object.entries({ viewPage: 'view', editPage: 'edit', createPage: 'create', viewRows: 'viewRows', editRows: 'editRows' } as const),
);

function entityOf(subject: Expression, scope: Scope): ReturnType<Scope['program']['entityOf']> {
  const entity = scope.program.entityOf(subject.type);
  if (!entity && subject.type !== unknownType)
    scope.diagnostics.report('webdsl/not-entity', subject.span, { type: typeName(subject.type), use: 'derived from' });
  return entity;
}

export function lowerDerive(node: ast.DeriveElement, scope: Scope): Element[] {
  const { program, diagnostics } = scope;
  const span = spanOf(node);
  const subject = lowerExpression(node.subject, scope);
  const entity = entityOf(subject, scope);
  const form = forms.get(node.form);
  if (!entity) return [];
  if (node.form === 'initFunction') {
    const init = bestOverload(methodsOf(subject, 'init', scope), [], program);
    if (!init) reportNoOverload('function', { name: 'init', values: [], span, candidates: [], names: [], owner: entity.name }, program);
    return init ? [{ kind: 'code', phase: 'init', body: [evaluating(init.build([], span))], span }] : [];
  }
  if (!form) {
    diagnostics.report('webdsl/modifier', spanOf(node, 'form'), {
      name: node.form,
      rule: "is nothing that 'derive' can make",
      suggestion: closest(node.form, forms.keys()),
    });
    return [];
  }
  node.properties.forEach((name, index) => {
    const property = findProperty(entity, name);
    const at = spanOf(node, 'properties', index);
    program.notes?.property(name, at, entity);
    if (!property) reportUnknownProperty(entity, name, at, program);
    else if (property.derived && !form.startsWith('view'))
      diagnostics.report('webdsl/not-assignable', at, { what: `The derived property '${name}'`, use: 'in a page that edits' });
  });
  const rule =
    form === 'edit' || form === 'create'
      ? program.access.actionCondition('save', [], scope.context.template?.rules ?? [], span)
      : undefined;
  const derived: Element = {
    kind: 'derived',
    form,
    entity: entity.name,
    subject,
    properties: node.properties.length > 0 ? node.properties : undefined,
    rule,
    span,
  };
  const hasFrame = program.templates.get('main')?.some(({ key, node }) => key === 'main()' && node);
  if (form.endsWith('Rows') || !hasFrame || scope.context.template?.local) return [derived];
  return [
    { kind: 'define', template: { kind: 'template', name: 'body', key: 'body()', parameters: [], body: [derived], span }, span },
    ...callWith('main', [], span, scope),
  ];
}

/** `show(user with name("a") age("b"))` calls a copy of the template that is made for that entity and those properties. */
export function callEntityDerive(
  syntax: CallSyntax,
  values: readonly Expression[],
  candidates: readonly TemplateSymbol[],
  scope: Scope,
): Pick<TemplateCall, 'target' | 'arguments'> | undefined {
  const { program } = scope;
  const { name, span } = syntax;
  const subject = values.at(-1);
  const entity = subject && entityOf(subject, scope);
  if (!entity) return undefined;
  const symbol = bestOverload(candidates, values, program);
  program.notes?.template(name, span, symbol, () => []);
  const each = symbol?.node?.parameters.at(-1)?.each;
  if (!symbol || !each) {
    reportNoOverload('template', { name, values, span, candidates, names: program.templates.keys() }, program);
    return undefined;
  }
  const extra: Expression[] = [];
  const turns = syntax.properties.flatMap((node) => {
    program.notes?.property(node.name, spanOf(node), entity);
    if (!findProperty(entity, node.name) && node.name !== 'name') {
      reportUnknownProperty(entity, node.name, spanOf(node, 'name'), program);
      return [];
    }
    if (node.arguments.length !== each.parameters.length) {
      scope.diagnostics.report('webdsl/setting', spanOf(node), {
        what: `The property '${node.name}'`,
        rule: `needs ${each.parameters.length} arguments here`,
      });
      return [];
    }
    const variables = each.parameters.map((parameter): Variable => ({ name: parameter.name, type: resolveType(parameter.type, program) }));
    node.arguments.forEach((argument, index) => extra.push(lowerAs(argument, variables[index]?.type ?? unknownType, 'An argument', scope)));
    return [{ property: node.name, values: new Map(variables.map((variable) => [variable.name, variable])) }];
  });
  const types = [...symbol.parameters.slice(0, -1), subject.type];
  const key = signatureKey([name, ...turns.map(({ property }) => property)].join(' '), types);
  if (!program.generatedTemplates.has(key)) {
    program.generatedTemplates.set(key, undefined);
    const instance = { key, types, extra: turns.flatMap((turn) => [...turn.values.values()]), each: { name: each.name, turns } };
    program.generatedTemplates.set(key, lowerTemplate(symbol, program, undefined, instance));
  }
  return { target: { kind: 'template', key }, arguments: [...passArguments(values, types, name, scope), ...extra] };
}

export function lowerForeach(node: ast.ForeachElement, scope: Scope): Element[] {
  const { each } = scope.context;
  if (each?.name !== node.name) {
    scope.diagnostics.report('webdsl/misplaced', spanOf(node), {
      what: `'foreach ${node.name}'`,
      rule: `it needs a parameter such as 'x : e with ${node.name}'`,
    });
    return [];
  }
  return each.turns.flatMap(({ property, values }) => {
    const inner = scope.nested({ each: { ...each, current: property } });
    for (const [name, variable] of values) inner.bind(name, bindingOf(variable, 'parameter'));
    return lowerBody(node.body.elements, inner);
  });
}
