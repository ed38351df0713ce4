import { isPrimitive, type Expression, type ExpressionOf, type Variable } from '@modelwright/core';
import { arrow, awaited, block, isSure, listed, quote, tight, type Code } from '../code/text.ts';
import { collection, mutation, quantifier } from './collections.ts';
import { cast, concatenation, instanceTest } from './conversions.ts';
import { templateValue, usedTemplate } from './calls.ts';
import { nativeCall } from './natives.ts';
import { binary, negation } from './operators.ts';
import { creation, propertyRead, reference } from './places.ts';
import { queryExpression } from './queries.ts';
import type { Scope } from './scope.ts';
import { functionBody } from './statements.ts';
import { nullOf, parameterList, presentType, resultType } from './types.ts';

export function expression(scope: Scope, node: Expression): Code {
  switch (node.kind) {
    case 'literal':
      return { ...literal(scope, node), safe: true };
    case 'variable':
      return { ...variable(scope, node.variable), safe: true };
    case 'global':
      return global(scope, node);
    case 'requestVariable':
      return { text: `(await cx.variable(${scope.declared('globals', `${node.name}(request)`)})).value` };
    case 'session':
      return awaited(`cx.session(${scope.entity(node.entity)})`, true);
    case 'this':
      return { text: scope.self, nonNull: true, safe: true };
    case 'property':
      return propertyRead(scope, node);
    case 'displayName':
      return awaited(`${present(scope, node.object)}.$name()`, true);
    case 'reference':
      return reference(scope, node.target);
    case 'dereference':
      return awaited(`${present(scope, node.reference)}.get()`);
    case 'call':
      return awaited(`${scope.declared('functions', node.key)}(${argumentList(scope, node.arguments, 'cx')})`);
    case 'method':
      return method(scope, node);
    case 'native':
      return nativeCall(scope, node);
    case 'entityClass':
      return { text: scope.entity(node.entity), nonNull: true, safe: true };
    case 'new':
      return creation(scope, node);
    case 'collection':
      return collection(scope, node);
    case 'mutate':
      return mutation(scope, node, true);
    case 'quantifier':
      return quantifier(scope, node);
    case 'tuple':
      return { text: `[${argumentList(scope, node.items)}] as ${presentType(scope, node.type)}`, nonNull: true, loose: true };
    case 'tupleItem':
      return { text: `${present(scope, node.tuple)}[${node.index}]` };
    case 'not': {
      const operand = expression(scope, node.operand);
      return { text: `!${required(scope, operand)}`, nonNull: true, loose: true, safe: isSure(operand) };
    }
    case 'negate':
      return negation(scope, node);
    case 'binary':
      return binary(scope, node);
    case 'concat':
      return concatenation(scope, node);
    case 'conditional':
      return conditional(scope, node);
    case 'cast':
      return cast(scope, node.operand.type, node.type, expression(scope, node.operand));
    case 'isA':
      return instanceTest(scope, node);
    case 'lambda':
      return lambda(scope, node);
    case 'invoke':
      return awaited(`${present(scope, node.callee)}(${argumentList(scope, node.arguments)})`);
    case 'query':
      return queryExpression(scope, node);
    case 'url':
      if (scope.program.application.routing?.construct)
        return { ...awaited(`${scope.runtime('routedUrl')}(cx, ${pageCall(scope, node)})`), nonNull: true };
      return { text: `${scope.runtime('pageUrl')}(cx, ${pageCall(scope, node)})`, nonNull: true };
    case 'template':
      return usedTemplate(scope, node);
    case 'elements':
      return templateValue(scope, node);
    case 'placeholderId':
      return { text: `view.placeholderId(${quote(node.name)})`, nonNull: true };
  }
}

/** As an operand that is not null: meeting a null here is a null dereference. */
export function present(scope: Scope, node: Expression): string {
  return required(scope, expression(scope, node));
}

export function required(scope: Scope, code: Code): string {
  return code.nonNull ? tight(code) : `${scope.runtime('must')}(${code.text})`;
}

/** For a place that has its own parentheses. */
export function condition(scope: Scope, node: Expression): string {
  return conditionCode(scope, node).text;
}

export function conditionCode(scope: Scope, node: Expression): Code {
  const code = expression(scope, node);
  return code.nonNull ? code : { text: required(scope, code) };
}

export function thunk(scope: Scope, node: Expression): string {
  return arrow('', expression(scope, node).text);
}

export function argumentList(scope: Scope, nodes: readonly Expression[], ...first: string[]): string {
  return [...first, ...nodes.map((node) => expression(scope, node).text)].join(', ');
}

export function argumentCode(scope: Scope, nodes: readonly Expression[]): Code {
  return listed(nodes.map((node) => expression(scope, node)));
}

/** `page, [arguments]`. */
export function pageCall(scope: Scope, { page, arguments: args }: ExpressionOf<'url'>): string {
  const { pages, application } = scope.program;
  const target = pages.has(page)
    ? scope.declared('pages', page)
    : application.services.some(({ name }) => name === page)
      ? scope.declared('services', page)
      : scope.runtime(`html.${page}`);
  return `${target}, [${argumentList(scope, args)}]`;
}

function variable(scope: Scope, declared: Variable): Code {
  const name = scope.local(declared, declared.name);
  return scope.program.facts.perRequest.has(declared) ? { text: `${name}.value` } : { text: name, nonNull: scope.nonNull.has(declared) };
}

function literal(scope: Scope, { value, type }: ExpressionOf<'literal'>): Code {
  if (value === null) return nullOf(scope, type);
  if (typeof value !== 'number') return { text: typeof value === 'string' ? quote(value) : String(value), nonNull: true };
  const rounded = isPrimitive(type, ['Float']) && Math.fround(value) !== value;
  return { text: rounded ? `Math.fround(${value})` : String(value), nonNull: true, loose: !rounded && value < 0 };
}

function global(scope: Scope, { name, type }: ExpressionOf<'global' | 'requestVariable'>): Code {
  const entity = type.kind === 'entity' ? scope.program.entities.get(type.name) : undefined;
  if (entity?.values?.some((value) => value.name === name))
    return awaited(`cx.work.enumValue(${scope.entity(entity.name)}, ${quote(name)})`, true);
  return awaited(`cx.global(${scope.declared('globals', name)})`);
}

function method(scope: Scope, node: ExpressionOf<'method'>): Code {
  const name = scope.program.method(node.entity, node.key);
  if (node.viaSuper)
    return awaited(`${scope.entity(node.entity)}.prototype.${name}.call(${argumentList(scope, node.arguments, scope.self, 'cx')})`);
  return awaited(`${present(scope, node.object)}.${name}(${argumentList(scope, node.arguments, 'cx')})`);
}

function conditional(scope: Scope, node: ExpressionOf<'conditional'>): Code {
  const test = present(scope, node.condition);
  const [then, otherwise] = [expression(scope, node.then), expression(scope, node.otherwise)];
  return { text: `${test} ? ${tight(then)} : ${tight(otherwise)}`, nonNull: then.nonNull && otherwise.nonNull, loose: true };
}

function lambda(scope: Scope, { parameters, body, type }: ExpressionOf<'lambda'>): Code {
  const result = type.kind === 'function' ? type.result : type;
  return {
    text: `async (${parameterList(scope, parameters)}): ${resultType(scope, result)} => ${block(functionBody(scope, body, result))}`,
    nonNull: true,
    loose: true,
  };
}
