import { typeName, type CollectionItem, type Expression, type Type } from '@modelwright/core';
import { requireEntity } from '../../declarations/entities.ts';
import type * as ast from '../../generated/ast.ts';
import { duplicates } from '../../scopes/maps.ts';
import { findProperty } from '../../scopes/program.ts';
import type { Scope } from '../../scopes/scope.ts';
import { spanOf } from '../../syntax/spans.ts';
import { boolType, commonType, elementOf, entityType, listOf, nullType } from '../../types/relations.ts';
import { resolveType, typeNamed } from '../../types/resolve.ts';
import { failed, nativeCall } from '../build.ts';
import { convert, expectType, lowerAs, lowerExpression, lowerValue } from '../expression.ts';
import { lowerLoop } from '../loops.ts';
import { checkAssignable } from '../places.ts';
import { lowerLoneElement } from '../templates/lone-element.ts';
import { requireProperty } from './members.ts';

export function lowerCollection(node: ast.CollectionLiteral | ast.TypedCollection, scope: Scope, expected?: Type): Expression {
  const span = spanOf(node);
  const elements = node.$type === 'CollectionLiteral' && node.open === '{' && lowerLoneElement(node, scope, expected);
  if (elements) return elements;
  const kind = (node.$type === 'TypedCollection' ? node.kind === 'List' : node.open === '[') ? 'list' : 'set';
  if (node.$type === 'TypedCollection' && node.open === '{') {
    scope.diagnostics.report('webdsl/not-entity', span, {
      type: `The generic type ${node.kind}`,
      use: `created with braces; write ${node.kind}<…>()`,
    });
  }
  const hint = expected?.kind === kind ? elementOf(expected) : undefined;
  const isVague = hint?.kind === 'object' || (hint?.kind === 'entity' && hint.name === 'Entity');
  const declared = node.$type === 'TypedCollection' ? resolveType(node.element, scope.program) : isVague ? undefined : hint;
  let element = declared ?? nullType;
  const lowerItems = (items: typeof node.items, inner: Scope): CollectionItem[] =>
    items.map((item) => {
      if (item.$type === 'EachItem') {
        const { loop, body } = lowerLoop(item.loop, inner);
        return { kind: 'each', loop, items: lowerItems(item.items, body) };
      }
      const value = lowerExpression(item, inner, declared);
      if (!declared && value.type.kind !== 'void')
        element = commonType(element, value.type, scope.program) ?? (isVague && hint ? hint : element);
      return value;
    });
  const check = (item: CollectionItem): CollectionItem =>
    item.kind === 'each' ? { ...item, items: item.items.map(check) } : expectType(item, element, 'An element of this collection', scope);
  const items = lowerItems(node.items, scope).map(check);
  return { kind: 'collection', items, type: { kind, element }, span };
}

export function lowerComprehension(node: ast.Comprehension, scope: Scope): Expression {
  const span = spanOf(node);
  const { loop, body } = lowerLoop(node.loop, scope);
  if (node.quantifier) {
    const condition = lowerAs(node.item, boolType, `Each item of '${node.quantifier}'`, body);
    return { kind: 'quantifier', quantifier: node.quantifier === 'And' ? 'all' : 'any', loop, condition, type: boolType, span };
  }
  const item = lowerValue(node.item, body);
  return { kind: 'collection', items: [{ kind: 'each', loop, items: [item] }], type: listOf(item.type), span };
}

export function lowerTuple(node: ast.Parenthesized, scope: Scope, expected?: Type): Expression {
  const [first, second] = node.items;
  if (first && !second) return { ...lowerExpression(first, scope, expected), span: spanOf(node) };
  const items = node.items.map((item, index) => {
    const type = expected?.kind === 'tuple' ? expected.items[index]?.type : undefined;
    return type ? convert(lowerExpression(item, scope, type), type) : lowerValue(item, scope);
  });
  return { kind: 'tuple', items, type: { kind: 'tuple', items: items.map(({ type }) => ({ type })) }, span: spanOf(node) };
}

export function lowerCreation(node: ast.Creation, scope: Scope): Expression {
  const { program, diagnostics } = scope;
  const span = spanOf(node);
  const other = program.entities.has(node.entity) ? undefined : typeNamed(node.entity, program);
  const [create] = node.entity === 'ValidationExceptionMultiple' && other ? program.library.members(other, 'constructor') : [];
  if (create) return nativeCall(create, undefined, [], span);
  if (other) {
    diagnostics.report('webdsl/not-entity', span, {
      type: `The built-in type ${typeName(other)}`,
      use: 'instantiated with braces',
    });
    return failed(span);
  }
  const entity = requireEntity(node.entity, spanOf(node, 'entity'), 'created', program);
  const created: Expression = entity
    ? { kind: 'new', entity: entity.name, assignments: [], type: entityType(entity.name), span }
    : failed(span);
  for (const [, again] of duplicates(node.initializers, ({ name }) => name)) {
    if (again)
      diagnostics.report(
        'webdsl/duplicate',
        spanOf(again, 'name'),
        { what: `The value of '${again.name}'`, fix: 'Remove one.' },
        'warning',
      );
  }
  const assignments = node.initializers.map((initializer) => {
    const { name } = initializer;
    const target = requireProperty(created, name, spanOf(initializer), () => spanOf(initializer, 'name'), scope);
    checkAssignable(target, 'in an assignment', scope);
    if (node.$container.$type === 'VarElement' && findProperty(entity, name)?.model.inverse)
      diagnostics.report('webdsl/inverse-in-variable', target.span, { name });
    return { property: name, value: lowerAs(initializer.value, target.type, `The value of '${name}'`, scope) };
  });
  return created.kind === 'new' ? { ...created, assignments } : created;
}
