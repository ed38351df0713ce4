import type { Context } from '../context.ts';
import type { Awaitable } from '../definition.ts';
import type { Entity, EntityClass, EntityType, Property } from '../persistence/index.ts';

/** What a `derive` in a model says. */
export interface Derived {
  readonly entity: EntityClass;
  readonly subject?: Entity | null;
  readonly properties?: readonly string[];
  /** The access rule for its action. */
  rule?(): Awaitable<boolean | null>;
}

export { isCollection, isStored } from '../persistence/model/types.ts';

export const isNumeric = ({ type }: Property): boolean => type === 'Int' || type === 'Long' || type === 'Float' || type === 'Double';

export function typeOf(cx: Context, { entity, subject }: Derived): EntityType {
  return subject?.$type ?? cx.app.schema.type(entity);
}

/** Those that the model names, or else all that are worth showing. */
export function propertiesOf(type: EntityType, names?: readonly string[]): Property[] {
  if (names) return names.flatMap((name) => type.properties.get(name) ?? []);
  return [...type.properties.values()].filter((property) => !property.transient && property.type !== 'Other');
}

/** The other side of a relation. */
export function inverseOf({ inverse, targetType }: Property): Property | undefined {
  return inverse === undefined ? undefined : targetType?.properties.get(inverse);
}

export async function itemsOf(owner: Entity, property: Property): Promise<Entity[]> {
  return [((await owner.$get(property.name)) ?? []) as Entity | (Entity | null)[]].flat().filter((item) => item !== null);
}
