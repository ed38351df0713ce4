import type { SyncedEntity } from '@modelwright/core';
import { arrayLiteral, arrow, objectLiteral, quote } from '../code/text.ts';
import { expression } from '../emit/expressions.ts';
import type { Scope } from '../emit/scope.ts';

export function syncedObject(scope: Scope, { entity, nameProperty, properties, rules }: SyncedEntity): string {
  const names = (settable: boolean): string =>
    arrayLiteral(properties.filter((each) => each.settable === settable).map(({ name }) => quote(name)));
  return objectLiteral([
    `entity: ${scope.entity(entity)}`,
    nameProperty !== undefined && `nameProperty: ${quote(nameProperty)}`,
    `settable: ${names(true)}`,
    `readOnly: ${names(false)}`,
    ...Object.entries(rules).map(([kind, rule]) =>
      scope.declaration(() => `${kind}: ${arrow(`cx, self: ${scope.entity(entity)}`, expression(scope, rule).text)}`, 'self'),
    ),
  ]);
}
