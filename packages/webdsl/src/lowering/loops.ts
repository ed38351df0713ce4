import { typeName, type Expression, type Loop, type Type } from '@modelwright/core';
import type * as ast from '../generated/ast.ts';
import type { Scope } from '../scopes/scope.ts';
import { spanOf } from '../syntax/spans.ts';
import { boolType, elementOf, fits, intType, isUnknown, listOf, unknownType } from '../types/relations.ts';
import { resolveType } from '../types/resolve.ts';
import { convert, lowerAs, lowerExpression, lowerValue, reportMismatch } from './expression.ts';

/** Gives the loop, and the scope of its body. */
export function lowerLoop(node: ast.LoopHeader, scope: Scope): { loop: Loop; body: Scope } {
  const { source, type } = lowerSource(node, node.type && resolveType(node.type, scope.program), scope);
  const body = scope.nested();
  const loop: Loop = {
    variable: body.declareVariable({ name: node.name, type }, 'loop variable', spanOf(node, 'name')),
    source,
    where: node.where && lowerAs(node.where, boolType, "The condition after 'where'", body),
    orderBy: node.orderBy.map(({ key, direction }) => ({ key: lowerSortKey(key, body), descending: direction === 'desc' })),
    limit: node.limit && lowerAs(node.limit, intType, 'A limit', scope),
    offset: node.offset && lowerAs(node.offset, intType, 'An offset', scope),
  };
  return { loop, body };
}

function lowerSortKey(node: ast.Expression, scope: Scope): Expression {
  const key = lowerValue(node, scope);
  return key.type !== unknownType && elementOf(key.type) ? reportMismatch(key, 'a single value', "What follows 'order by'", scope) : key;
}

function lowerSource(node: ast.LoopHeader, declared: Type | undefined, scope: Scope): { source: Loop['source']; type: Type } {
  const { program, diagnostics } = scope;
  if (node.from && node.to) {
    if (declared && !fits(intType, declared, program)) {
      diagnostics.report('webdsl/type-mismatch', spanOf(node, 'type'), {
        role: 'A counter',
        expected: 'Int',
        text: node.name,
        found: typeName(declared),
      });
    }
    const [from, to] = [lowerAs(node.from, intType, 'A bound', scope), lowerAs(node.to, intType, 'A bound', scope)];
    return { source: { kind: 'range', from, to }, type: intType };
  }
  if (node.collection) {
    const found = lowerExpression(node.collection, scope);
    const collection = declared ? convert(found, listOf(declared)) : found;
    const element = collection.type === unknownType ? unknownType : elementOf(collection.type);
    if (!declared && element?.kind === 'null')
      diagnostics.report('webdsl/no-type', spanOf(node, 'name'), { what: `The loop variable '${node.name}'` });
    const narrows = element && declared && element.kind !== 'primitive' && fits(declared, element, program);
    if (!element || (declared && !narrows && !fits(element, declared, program))) {
      reportMismatch(
        collection,
        declared ? `List<${typeName(declared)}> or Set<${typeName(declared)}>` : 'List or Set',
        "A loop's collection",
        scope,
      );
    }
    return { source: { kind: 'collection', collection }, type: declared ?? element ?? unknownType };
  }
  const entity = declared && program.entityOf(declared);
  if (!declared) diagnostics.report('webdsl/no-type', spanOf(node, 'name'), { what: `The loop variable '${node.name}'` });
  else if (!entity && !isUnknown(declared)) diagnostics.report('webdsl/loop-source', spanOf(node, 'type'), { type: typeName(declared) });
  return { source: { kind: 'entities', entity: entity?.name ?? '' }, type: declared ?? unknownType };
}
