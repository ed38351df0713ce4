import type { Type } from '@modelwright/core';
import { runtimeCall } from '../lowering/build.ts';
import type { Candidate } from '../lowering/expressions/calls.ts';
import { findProperty, type EntitySymbol, type Program } from '../scopes/program.ts';
import { intType, listOf, nativeType, stringType, unknownType, voidType } from '../types/relations.ts';

/** The static functions that a `recommend` block gives its entity. */
export function recommendFunctions(entity: EntitySymbol, program: Program): Candidate[] {
  const block = program.recommenders.find((each) => each.entity === entity.name);
  if (!block) return [];
  const [user = unknownType, item = unknownType] = [block.user, block.item].map((name) => findProperty(entity, name)?.model.type);
  const candidate = (name: string, parameters: readonly Type[], result: Type): Candidate => ({
    name,
    parameters,
    build(values, span) {
      if (name === 'getItemRecommendations' && block.type === 'User') {
        const rule = `needs 'type = Item' or 'type = Both' in the recommend block of ${entity.name}`;
        program.diagnostics.report('webdsl/setting', span, { what: `The function ${name}`, rule });
      }
      const relation = { kind: 'entityClass', entity: entity.name, type: nativeType('Class'), span } as const;
      const classOf = (type: Type): typeof values => (type.kind === 'entity' ? [{ ...relation, entity: type.name }] : []);
      return runtimeCall('recommendations', name, [relation, ...(result.kind === 'list' ? classOf(item) : []), ...values], result, span);
    },
  });
  return [
    ...[[user], [user, intType]].map((parameters) => candidate('getUserRecommendations', parameters, listOf(item))),
    ...[[item], [item, intType]].map((parameters) => candidate('getItemRecommendations', parameters, listOf(item))),
    candidate('getLastExecutionTime', [], intType),
    candidate('evaluateIRStats', [], stringType),
    candidate('reconstructRecommendationCache', [], voidType),
  ];
}
