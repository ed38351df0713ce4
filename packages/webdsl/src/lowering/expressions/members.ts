import { closest, typeName, type Expression, type Mutation, type Span, type Type } from '@modelwright/core';
import { isOwnContext } from '../../declarations/hosting.ts';
import { implicitProperties } from '../../declarations/properties.ts';
import type * as ast from '../../generated/ast.ts';
import { allProperties, findProperty } from '../../scopes/program.ts';
import type { Scope } from '../../scopes/scope.ts';
import { spanOf } from '../../syntax/spans.ts';
import { elementOf, intType, isUnknown, listOf, stringType, unknownType } from '../../types/relations.ts';
import { failed, literal, nativeCall } from '../build.ts';
import { lowerAs, lowerExpression, reportMismatch } from '../expression.ts';
import { lowerMethodCall, lowerStaticMember } from './calls.ts';
import { readGlobal, reportUnknownName, resolveName } from './names.ts';

const ordinals = ['first', 'second', 'third', 'fourth', 'fifth', 'sixth', 'seventh', 'eighth', 'ninth', 'tenth'];

export function lowerMember(node: ast.Member, scope: Scope): Expression {
  const span = spanOf(node);
  let object: Expression | undefined;
  if (node.object.$type === 'Name') {
    const { name } = node.object;
    object = resolveName(name, spanOf(node.object), scope);
    if (!object && !node.called && (name === 'global' || name === 'session')) {
      scope.program.notes?.global(node.name, spanOf(node, 'name'));
      return readGlobal(node.name, span, scope) ?? reportUnknownName(node.name, spanOf(node, 'name'), scope);
    }
    const staticMember = object ? undefined : lowerStaticMember(name, node, scope);
    if (staticMember) return staticMember;
    object ??= reportUnknownName(name, spanOf(node.object), scope);
  }
  object ??= lowerExpression(node.object, scope);
  if (node.called) return lowerMethodCall(object, node, scope);
  const { each } = scope.context;
  return requireProperty(
    object,
    each?.name === node.name ? (each.current ?? node.name) : node.name,
    span,
    () => spanOf(node, 'name'),
    scope,
  );
}

export function requireProperty(object: Expression, name: string, span: Span, nameSpan: () => Span, scope: Scope): Expression {
  const { type } = object;
  const found = type === unknownType ? failed(span) : readProperty(object, name, span, scope);
  scope.program.notes?.member(name, nameSpan(), type, found);
  if (found) return found;
  const names = [
    ...allProperties(scope.program.entityOf(type)).map(({ model }) => model.name),
    ...(type.kind === 'tuple' ? type.items.flatMap((item) => item.name ?? []) : []),
    ...scope.program.library.members(type).map((member) => (member.callable ? `${member.name}()` : member.name)),
  ];
  scope.diagnostics.report('webdsl/unknown-property', nameSpan(), { type: typeName(type), name, suggestion: closest(name, names) });
  return failed(span);
}

export function readProperty(object: Expression, name: string, span: Span, scope: Scope): Expression | undefined {
  const { type } = object;
  const { program } = scope;
  if (type.kind === 'native' && type.name === 'VisitorSession' && program.globals.get(name)?.kind === 'session')
    return readGlobal(name, span, scope);
  if (type.kind === 'entity') {
    if (isOwnContext(program.entityOf(type), name)) return object;
    const implicit = implicitProperties.get(name);
    if (implicit) return { kind: 'property', object, entity: 'Entity', name, type: implicit, span };
    const property = findProperty(program.entityOf(type), name);
    if (property) return { kind: 'property', object, entity: property.owner.name, name, type: property.model.type, span };
    return name === 'name' ? { kind: 'displayName', object, type: stringType, span } : undefined;
  }
  if (type.kind === 'tuple') {
    const named = type.items.findIndex((item) => item.name === name);
    const index = named < 0 ? ordinals.indexOf(name) : named;
    const item = type.items[index];
    if (item) return { kind: 'tupleItem', tuple: object, index, type: item.type, span };
    return name === 'length' ? literal(type.items.length, intType, span) : undefined;
  }
  const member = program.library.members(type, name).find(({ callable }) => !callable);
  return member && nativeCall(member, object, [], span);
}

export function lowerIndex(node: ast.Index, scope: Scope): Expression {
  const collection = lowerExpression(node.object, scope);
  const index = lowerAs(node.index, intType, 'An index', scope);
  const [get] = elementOf(collection.type) ? scope.program.library.members(collection.type, 'get') : [];
  if (get) return nativeCall(get, collection, [index], spanOf(node));
  return isUnknown(collection.type) ? failed(spanOf(node)) : reportMismatch(collection, 'List or Set', 'What is indexed', scope);
}

/** The functions that change a collection, which the model has an expression for. */
export function mutationsOf(type: Type): { readonly name: Mutation; readonly parameters: readonly Type[] }[] {
  const element = elementOf(type);
  if (!element) return [];
  const ordered: [Mutation, ...Type[]][] =
    type.kind === 'list'
      ? [
          ['removeAt', intType],
          ['insert', intType, element],
          ['set', intType, element],
        ]
      : [];
  const general: [Mutation, ...Type[]][] = [
    ['add', element],
    ['remove', element],
    ['clear'],
    ['addAll', listOf(element)],
    ['addAll', { kind: 'set', element }],
  ];
  return [...general, ...ordered].map(([name, ...parameters]) => ({ name, parameters }));
}
