import type { Recommender } from '@modelwright/core';
import { objectLiteral, quote } from '../code/text.ts';
import type { Scope } from './scope.ts';

export function recommenderObject(scope: Scope, recommender: Recommender): string {
  const { entity, neighbourhood, everyMilliseconds } = recommender;
  const texts = (['user', 'item', 'value', 'similarity', 'type'] as const).map((name) => {
    const text = recommender[name];
    return text !== undefined && `${name}: ${quote(text)}`;
  });
  const limit = 'nearest' in neighbourhood ? `nearest: ${neighbourhood.nearest}` : `threshold: ${neighbourhood.threshold}`;
  return objectLiteral([`entity: ${scope.entity(entity)}`, ...texts, `neighbourhood: { ${limit} }`, `every: ${everyMilliseconds}`]);
}
