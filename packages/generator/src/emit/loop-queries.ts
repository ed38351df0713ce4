import { isPrimitive, type Loop } from '@modelwright/core';
import { mayHaveEffects } from '../analysis/walk.ts';
import { arrayLiteral, objectLiteral, quote } from '../code/text.ts';
import { expression } from './expressions.ts';
import { readsMember } from './queries.ts';
import { RowRule } from './row-rules.ts';
import type { Scope } from './scope.ts';

/** A filtered loop over all rows of an entity as one query, so that it loads only the rows that it keeps. Undefined if SQL cannot say it. */
export function loopQuery(scope: Scope, loop: Loop, itemType: string, reads: (entity: string) => string[] | undefined): string | undefined {
  const { source, variable, where, orderBy, limit, offset } = loop;
  if (source.kind !== 'entities' || !(where || limit) || mayHaveEffects(where)) return undefined;
  const rule = new RowRule(scope, variable, false);
  const keys: string[] = [];
  for (const { key, descending } of orderBy) {
    const path = key.type.kind === 'primitive' && !isPrimitive(key.type, ['Secret', 'File', 'Image']) ? rule.path(key) : undefined;
    if (!path) return undefined;
    keys.push(objectLiteral([`path: ${quote(path.join('.'))}`, descending && 'descending: true']));
  }
  const truth = where && rule.truth(where, 0);
  if (where && !truth) return undefined;
  const filter = objectLiteral([
    truth && `where: async (alias) => ${truth}`,
    keys.length > 0 && `orderBy: ${arrayLiteral(keys)}`,
    limit && `limit: ${expression(scope, limit).text}`,
    offset && `offset: ${expression(scope, offset).text}`,
    readsMember(reads(source.entity)),
  ]);
  return `await ${scope.runtime('entities.filtered')}<${itemType}>(cx, ${scope.entity(source.entity)}, ${filter})`;
}
