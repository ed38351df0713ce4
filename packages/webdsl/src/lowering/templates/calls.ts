import { typeName, type Attribute, type Element, type Expression, type Span, type TemplateCall } from '@modelwright/core';
import type * as ast from '../../generated/ast.ts';
import type { LibraryTemplate } from '../../scopes/library.ts';
import type { TemplateSymbol } from '../../scopes/program.ts';
import { readVariable, type Scope } from '../../scopes/scope.ts';
import { excerptOf, spanOf } from '../../syntax/spans.ts';
import { bestOverload, reportNoOverload } from '../../types/overloads.ts';
import { elementOf, fits, isDate, stringType, unknownType } from '../../types/relations.ts';
import { resolveType } from '../../types/resolve.ts';
import { runtimeCall, text } from '../build.ts';
import { expectType, reportMismatch } from '../expression.ts';
import { lowerArguments } from '../expressions/calls.ts';
import { declareParameters } from '../functions.ts';
import { passArguments } from '../places.ts';
import { lowerAttributes } from './attributes.ts';
import { lowerBody } from './body.ts';
import { callEntityDerive } from './derive.ts';
import { lowerElements } from './elements.ts';

export type CallSyntax = Pick<ast.TemplateCall, 'name' | 'arguments' | 'attributes' | 'children' | 'fillers' | 'properties'> & {
  readonly span: Span;
};
type Callee = TemplateSymbol | LibraryTemplate;

export interface ResolvedCall {
  readonly call: TemplateCall;
  readonly callee?: Callee;
}

/** A template call in an expression's place parses as a function call or a name. */
export function callSyntax(node: ast.Expression | ast.TemplateCall, scope: Scope): CallSyntax | undefined {
  const span = spanOf(node);
  if (node.$type === 'TemplateCall') return { ...node, span };
  if (node.$type === 'Call' || node.$type === 'Name')
    return { name: node.name, arguments: node.$type === 'Call' ? node.arguments : [], attributes: [], fillers: [], properties: [], span };
  scope.diagnostics.report('webdsl/unknown-template', span, { signature: `'${excerptOf(span)}'`, others: '' });
  return undefined;
}

function calleesNamed(name: string, kind: 'template' | 'email', { program, context }: Scope): Callee[] {
  const available = { general: true, access: program.principal !== undefined, email: context.template?.symbol.kind === 'email' };
  const own = (program.templates.get(name) ?? []).filter((symbol) => (symbol.kind === 'email') === (kind === 'email'));
  return kind === 'email' ? own : [...own, ...program.library.templates(name).filter(({ group }) => available[group])];
}

function choose(
  name: string,
  candidates: readonly Callee[],
  values: readonly Expression[],
  span: Span,
  { program }: Scope,
): Callee | undefined {
  const best = bestOverload(candidates, values, program);
  if (!best)
    reportNoOverload(
      'template',
      { name, values, span, candidates, names: [...program.templates.keys(), ...program.library.templateNames()] },
      program,
    );
  return best;
}

const targetOf = (callee: Callee): TemplateCall['target'] =>
  'implementation' in callee ? { kind: 'library', key: callee.key, name: callee.implementation } : { kind: 'template', key: callee.key };

export function lowerTemplateCall(syntax: CallSyntax, scope: Scope, kind: 'template' | 'email' = 'template'): ResolvedCall | undefined {
  const { name, span } = syntax;
  const parts = () => ({
    attributes: lowerAttributes(syntax.attributes, scope),
    children: lowerElements(syntax.children?.elements ?? [], scope),
  });
  const value = templateValue(name, span, scope);
  if (value?.type.kind === 'template') {
    scope.program.notes?.name(name, span, scope);
    const callable = { name, parameters: value.type.parameters };
    const values = lowerArguments(syntax.arguments, [callable], scope);
    if (!bestOverload([callable], values, scope.program))
      reportNoOverload('template', { name, values, span, candidates: [callable], names: [] }, scope.program);
    return { call: { target: { kind: 'value', value }, arguments: passArguments(values, callable.parameters, name, scope), ...parts() } };
  }
  const isDerive = (callee: Callee): boolean => 'node' in callee && (callee.node?.parameters.some(({ each }) => each) ?? false);
  const candidates = calleesNamed(name, kind, scope).filter((callee) => isDerive(callee) === syntax.properties.length > 0);
  const values = lowerArguments(syntax.arguments, candidates, scope);
  const rest = parts();
  if (syntax.properties.length > 0) {
    const call = callEntityDerive(
      syntax,
      values,
      candidates.filter((callee) => 'kind' in callee),
      scope,
    );
    return call && { call: { ...call, ...rest } };
  }
  const callee = choose(name, candidates, values, span, scope);
  scope.program.notes?.template(name, span, callee ?? candidates[0], (each) => calleesNamed(each, kind, scope));
  if (!callee) return undefined;
  if ('implementation' in callee) checkChoices(callee, values, scope);
  const passed = [
    ...passArguments(values, callee.parameters, name, scope),
    ...lowerFillers(syntax, 'kind' in callee ? callee.requirements : [], scope),
  ];
  return { call: { target: targetOf(callee), arguments: passed, ...rest }, callee };
}

/** The library's pickers take any entities, but the place must be able to hold those on offer. */
function checkChoices({ parameters }: LibraryTemplate, [place, choices]: readonly Expression[], scope: Scope): void {
  const offered = choices && elementOf(choices.type);
  const held = place && (elementOf(place.type) ?? place.type);
  if (parameters[0]?.kind !== 'ref' || offered?.kind !== 'entity' || held?.kind !== 'entity' || !choices) return;
  if (!fits(offered, held, scope.program) && !fits(held, offered, scope.program))
    reportMismatch(choices, `List<${held.name}>`, "An input's choices", scope);
}

/** A variable that holds elements. `elements` is the one that every template has. */
function templateValue(name: string, span: Span, scope: Scope): Expression | undefined {
  const binding = scope.lookup(name);
  const value = binding?.pending ? undefined : binding?.read(span);
  if (binding && value?.type.kind === 'template') {
    binding.used = true;
    return value;
  }
  return name === 'elements'
    ? { kind: 'elements', parameters: [], body: [{ kind: 'children', span }], type: { kind: 'template', parameters: [] }, span }
    : undefined;
}

/** What `with { … }` gives for each thing that the template `requires`. */
function lowerFillers({ name, fillers, span }: CallSyntax, requirements: TemplateSymbol['requirements'], scope: Scope): Expression[] {
  for (const filler of fillers.filter((each) => !requirements.some((requirement) => requirement.name === each.name))) {
    scope.diagnostics.report('webdsl/setting', spanOf(filler, 'name'), {
      what: `The template '${name}'`,
      rule: `does not require '${filler.name}'`,
    });
  }
  return requirements.flatMap((requirement) => {
    const filler = fillers.find((each) => each.name === requirement.name);
    if (!filler) {
      scope.diagnostics.report('webdsl/setting', span, {
        what: `The template '${name}'`,
        rule: `requires '${requirement.name}'. Give it in 'with { … }'`,
      });
      return [];
    }
    const inner = scope.nested();
    const types = filler.parameters.map(({ type }) => resolveType(type, scope.program, true));
    const parameters = declareParameters(filler.parameters, types, inner);
    const value: Expression = {
      kind: 'elements',
      parameters,
      body: lowerBody(filler.body.elements, inner),
      type: { kind: 'template', parameters: types },
      span: spanOf(filler),
    };
    return [expectType(value, requirement.type, `What fills '${filler.name}'`, scope)];
  });
}

export function lowerAjaxCall(node: ast.Expression | ast.TemplateCall, scope: Scope): TemplateCall | undefined {
  const syntax = callSyntax(node, scope);
  const resolved = syntax && lowerTemplateCall(syntax, scope);
  const callee = resolved?.callee;
  if (syntax && resolved && !(callee && ('kind' in callee ? callee.kind === 'ajax' : callee.ajax)))
    scope.diagnostics.report('webdsl/not-ajax', syntax.span, { name: syntax.name });
  return resolved?.call;
}

/** Calls the template that fits values which are already lowered. */
export function callWith(
  name: string,
  values: readonly Expression[],
  span: Span,
  scope: Scope,
  attributes: readonly Attribute[] = [],
  children: readonly Element[] = [],
): Element[] {
  const callee = choose(name, calleesNamed(name, 'template', scope), values, span, scope);
  scope.program.notes?.template(name, span, callee, () => []);
  if (!callee) return [];
  return showCall(
    { call: { target: targetOf(callee), arguments: passArguments(values, callee.parameters, name, scope), attributes, children }, callee },
    span,
    scope,
  );
}

/** The library knows neither the application's rules nor its overloads of `output`, so a call of it takes them along. */
export function showCall({ call, callee }: ResolvedCall, span: Span, scope: Scope): Element[] {
  const element: Element = { kind: 'call', ...call, span };
  if (!callee || !('implementation' in callee)) return [element];
  const [collection] = call.arguments;
  if (callee.name === 'output' && collection && isDate(collection.type) && scope.program.templates.has('dateoutputgeneric')) {
    const pattern = runtimeCall('html', 'datePattern', [text(typeName(collection.type), span)], stringType, span);
    return callWith('dateoutputgeneric', [collection, pattern], span, scope, call.attributes);
  }
  const variable = { name: 'item', type: (collection && elementOf(collection.type)) ?? unknownType };
  const item = readVariable(variable, span);
  const isOverloaded =
    callee.name === 'output' &&
    variable.type !== unknownType &&
    'kind' in (bestOverload(calleesNamed('output', 'template', scope), [item], scope.program) ?? {});
  if (collection && isOverloaded) {
    const body = callWith('listitem', [], span, scope, [], callWith('output', [item], span, scope));
    const loop: Element = {
      kind: 'for',
      loop: { variable, source: { kind: 'collection', collection }, orderBy: [] },
      body,
      separator: [],
      span,
    };
    return callWith('list', [], span, scope, call.attributes, [loop]);
  }
  const { access } = scope.program;
  const target = { kind: 'template', name: callee.name, modifiers: [], span } as const;
  const values = call.arguments.map((value) => (value.kind === 'reference' ? value.target : value));
  const condition = access.condition(
    target,
    access.match(target, values).filter(({ rule }) => !rule.pattern.endsWith('*')),
  );
  return condition ? [{ kind: 'if', condition, then: [element], otherwise: [], span }] : [element];
}
