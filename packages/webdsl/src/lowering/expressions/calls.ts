import { typeName, type Expression, type Span, type Type } from '@modelwright/core';
import type * as ast from '../../generated/ast.ts';
import { recommendFunctions } from '../../recommend/functions.ts';
import type { NativeSymbol } from '../../scopes/library.ts';
import { findFunctions, lineageOf, type FunctionSymbol } from '../../scopes/program.ts';
import type { Scope } from '../../scopes/scope.ts';
import { isSearchable, newSearcher, reportNotSearchable, searchedBy, searchedByFunction, searchFunctions } from '../../search/searchers.ts';
import { spanOf } from '../../syntax/spans.ts';
import { bestOverload, reportNoOverload, type Callable } from '../../types/overloads.ts';
import { unknownType } from '../../types/relations.ts';
import { builtInTypes } from '../../types/resolve.ts';
import { accessorsOf, isHook } from '../accessors.ts';
import { failed, nativeCall } from '../build.ts';
import { convert, lowerExpression } from '../expression.ts';
import { generatedFunctions, generatedMethods, generatedStatics } from '../generated.ts';
import { processFunctionNames, processFunctions } from '../processes.ts';
import { mutationsOf } from './members.ts';
import { lowerSpecialCall } from './special-calls.ts';

/** Something that a call may mean, and how to lower it. */
export interface Candidate extends Callable {
  /** A global function of the same name comes first. */
  readonly implied?: boolean;
  readonly build: (values: readonly Expression[], span: Span) => Expression;
}

export function lowerCall(node: ast.Call, scope: Scope): Expression {
  const special = lowerSpecialCall(node, scope);
  if (special) return special;
  const { program } = scope;
  const { self, entity } = scope.context;
  const local = [
    ...functionVariable(node, scope),
    ...(self?.entity ? methodsOf(self.value(spanOf(node)), node.name, scope) : []),
    ...findFunctions(entity, node.name)
      .filter(({ isStatic }) => isStatic)
      .map(callOf),
    ...(entity ? generatedStatics(entity, node.name, scope).map((each) => ({ ...each, implied: true })) : []),
  ];
  if (!scope.lookup(node.name)) program.notes?.name(node.name, spanOf(node), scope);
  const global = globalFunctions(node.name, scope);
  const searched = local.length + global.length === 0 && searchedByFunction(node.name, program);
  if (searched) return reportNotSearchable(searched, spanOf(node), program);
  const names = () => [
    ...program.functions.keys(),
    ...program.library.functionNames(),
    ...processFunctionNames(program),
    ...lineageOf(entity).flatMap(({ functions }) => [...functions.keys()]),
  ];
  return choose(node, [local.filter((each) => !each.implied), global, local.filter((each) => each.implied)], names, undefined, scope);
}

export function globalFunctions(name: string, scope: Scope): Candidate[] {
  const { library, functions } = scope.program;
  const natives = [...library.functions(name), ...library.classMembers(library.classNamed(name), 'constructor')];
  return [
    ...(functions.get(name) ?? []).map(callOf),
    ...generatedFunctions(name, scope),
    ...processFunctions(name, scope.program),
    ...searchFunctions(name, scope.program),
    ...natives.map((symbol) => nativeOf(symbol, undefined, scope)),
  ];
}

export function lowerMethodCall(object: Expression, node: ast.Member, scope: Scope): Expression {
  const { program } = scope;
  const viaSuper = node.object.$type === 'Name' && node.object.name === 'super';
  if (object.type === unknownType) {
    for (const argument of node.arguments) lowerExpression(argument, scope);
    return failed(spanOf(node));
  }
  program.notes?.member(node.name, spanOf(node, 'name'), object.type);
  if (object.kind === 'global' && node.name === 'delete')
    scope.diagnostics.report('webdsl/delete-global', object.span, { name: object.name });
  const names = () => [
    ...lineageOf(program.entityOf(object.type)).flatMap(({ functions }) => [...functions.keys()]),
    ...[...program.library.members(object.type), ...mutationsOf(object.type)].map(({ name }) => name),
  ];
  return choose(node, [methodsOf(object, node.name, scope, viaSuper)], names, typeName(object.type), scope);
}

/** `Entity.f()` or `Class.member`, if `owner` names such a type. */
export function lowerStaticMember(owner: string, node: ast.Member, scope: Scope): Expression | undefined {
  const { library, entities } = scope.program;
  const entity = entities.get(owner);
  const nativeClass = library.classNamed(owner);
  if (entity ?? nativeClass) scope.program.notes?.staticMember(node, owner);
  const searched = entity || !node.called ? undefined : searchedBy(owner, scope.program);
  if (searched && isSearchable(searched, scope.program)) return lowerMethodCall(newSearcher(searched, spanOf(node.object)), node, scope);
  const builtIn = builtInTypes.get(owner);
  const statics = builtIn && node.called ? library.members(builtIn, node.name).filter(({ isStatic }) => isStatic) : [];
  if (statics.length > 0) return choose(node, [statics.map((member) => nativeOf(member, undefined, scope))], () => [], owner, scope);
  if (!entity && !nativeClass) return undefined;
  const candidates = entity
    ? [
        ...findFunctions(entity, node.name)
          .filter(({ isStatic }) => isStatic)
          .map(callOf),
        ...generatedStatics(entity, node.name, scope),
        ...recommendFunctions(entity, scope.program).filter(({ name }) => name === node.name),
      ]
    : library
        .classMembers(nativeClass, node.name)
        .filter((member) => member.isStatic && member.callable === node.called)
        .map((member) => nativeOf(member, undefined, scope));
  return choose(
    node,
    [candidates],
    () => [
      ...(entity?.functions.keys() ?? []),
      ...(entity ? recommendFunctions(entity, scope.program) : library.classMembers(nativeClass)).map(({ name }) => name),
    ],
    owner,
    scope,
  );
}

export function methodsOf(object: Expression, name: string, scope: Scope, viaSuper = false): Candidate[] {
  const { program } = scope;
  const entity = program.entityOf(object.type);
  const isStored = entity?.kind !== 'session' || (name !== 'save' && name !== 'delete');
  const natives = (receiver: Expression): Candidate[] =>
    program.library
      .members(receiver.type, name)
      .filter(({ callable }) => callable)
      .map((symbol) => nativeOf(symbol, receiver, scope));
  return [
    ...findFunctions(entity, name)
      .filter((symbol) => !isHook(symbol))
      .map((symbol) => (symbol.isStatic ? callOf(symbol) : methodOf(symbol, object, viaSuper))),
    ...(entity ? generatedMethods(entity, object, name, scope) : []),
    ...(object.type.kind === 'entity' ? accessorsOf(entity, object, name, scope) : []).map((each) => ({ ...each, implied: true })),
    ...mutationsOf(object.type)
      .filter((mutation) => mutation.name === name)
      .map(({ name: operation, parameters }): Candidate => ({
        name,
        parameters,
        build: (values, span) => ({ kind: 'mutate', operation, collection: object, arguments: values, type: object.type, span }),
      })),
    ...(isStored ? natives(object) : []),
    ...(object.kind === 'dereference' ? natives(object.reference) : []),
  ];
}

export function callOf({ name, key, parameters, result }: Pick<FunctionSymbol, 'name' | 'key' | 'parameters' | 'result'>): Candidate {
  return { name, parameters, build: (values, span) => ({ kind: 'call', key, arguments: values, type: result, span }) };
}

export function methodOf({ name, key, parameters, result, entity }: FunctionSymbol, object: Expression, viaSuper: boolean): Candidate {
  const build: Candidate['build'] = (values, span) => ({
    kind: 'method',
    object,
    entity: entity?.name ?? '',
    key,
    arguments: values,
    ...(viaSuper && { viaSuper }),
    type: result,
    span,
  });
  return { name, parameters, build };
}

function nativeOf(symbol: NativeSymbol, receiver: Expression | undefined, scope: Scope): Candidate {
  const build: Candidate['build'] = (values, span) => {
    if (symbol.member.needs === 'view' && !scope.context.template) {
      scope.diagnostics.report('webdsl/misplaced', span, {
        what: `A call of '${symbol.name}'`,
        rule: 'it needs a page or template around it',
      });
    }
    return nativeCall(symbol, receiver, values, span);
  };
  return { name: symbol.name, parameters: symbol.parameters, build };
}

function functionVariable(node: ast.Call, scope: Scope): Candidate[] {
  const binding = scope.lookup(node.name);
  const callee = binding?.pending ? undefined : binding?.read(spanOf(node));
  if (!binding || callee?.type.kind !== 'function') return [];
  const { parameters, result } = callee.type;
  binding.used = true;
  return [{ name: node.name, parameters, build: (values, span) => ({ kind: 'invoke', callee, arguments: values, type: result, span }) }];
}

/** The best candidate of the first group that has one. */
function choose(
  node: ast.Call | ast.Member,
  groups: readonly Candidate[][],
  names: () => Iterable<string>,
  owner: string | undefined,
  scope: Scope,
): Expression {
  const span = spanOf(node);
  const candidates = groups.flat();
  const values = lowerArguments(node.arguments, candidates, scope);
  for (const group of groups) {
    const best = bestOverload(group, values, scope.program);
    if (!best) continue;
    const call = best.build(convertAll(values, best.parameters), span);
    scope.program.notes?.call(spanOf(node, 'name'), best, call, owner, scope);
    // With an argument at fault the overload is a guess, and so is its type.
    return group.length > 1 && values.some(({ type }) => type === unknownType) ? failed(span) : call;
  }
  reportNoOverload('function', { name: node.name, values, span: spanOf(node, 'name'), candidates, names: names(), owner }, scope.program);
  return failed(span);
}

export function lowerArguments(nodes: readonly ast.Expression[], candidates: readonly Callable[], scope: Scope): Expression[] {
  const [only, rival] = candidates.filter(({ parameters }) => parameters.length === nodes.length);
  return nodes.map((node, index) => lowerExpression(node, scope, rival ? undefined : only?.parameters[index]));
}

export function convertAll(values: readonly Expression[], types: readonly Type[]): Expression[] {
  return values.map((value, index) => convert(value, types[index] ?? value.type));
}
