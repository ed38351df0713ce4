import { Entity, type EntityClass, type EntityDefinition } from '../../src/persistence/index.ts';

/** A class such as the generator writes. */
export function entity(
  name: string,
  properties: EntityDefinition['properties'],
  rest: Partial<EntityDefinition> = {},
  parent: EntityClass = Entity,
) {
  return class extends (parent as typeof Entity) {
    static override readonly $definition = { name, properties, ...rest };
  };
}
