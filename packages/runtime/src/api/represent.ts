import { onlyVisible } from '../access/visibility.ts';
import type { Context } from '../context.ts';
import { shownValue } from '../crud/cells.ts';
import { isCollection, itemsOf } from '../crud/derived.ts';
import { Entity, StoredFile, type EntityType, type Property, type ValueType } from '../persistence/index.ts';
import { unlessNull } from '../values/index.ts';
import type { Shape } from './resources.ts';
import { scalars } from './scalars.ts';

/** The fields that every object has and no request sets. */
export const fixedFields = ['id', 'version', 'created', 'modified', '_type'];

export const enumNames = ({ definition }: EntityType): string[] => Object.keys(definition.values ?? {});

/** A row as the principal may see it. */
export async function represent(cx: Context, shape: Shape, row: Entity): Promise<Record<string, unknown>> {
  const fields: [string, unknown][] = Object.entries({ id: row.id, version: row.version, created: row.created, modified: row.modified });
  if (shape.type.family.length > 1) fields.push(['_type', row.$type.name]);
  for (const property of shape.readable) fields.push([property.name, await fieldOf(cx, shape, row, property)]);
  return Object.fromEntries(fields);
}

export async function fieldOf(cx: Context, shape: Shape, row: Entity, property: Property): Promise<unknown> {
  if (isCollection(property)) {
    const inner = shape.inline.get(property);
    const items: unknown[] = [];
    for (const item of await visibleItems(cx, row, property)) items.push(await (inner ? represent(cx, inner, item) : keyOf(cx, item)));
    return items;
  }
  const value = await shownValue(cx, row, property);
  if (value === null) return null;
  return value instanceof Entity ? keyOf(cx, value) : (scalars[property.type as ValueType].write?.(value) ?? value);
}

/** A file that the row's object shows. */
export async function fileOf(cx: Context, shape: Shape, row: Entity, id: string): Promise<StoredFile | undefined> {
  for (const property of shape.readable) {
    const value = property.type === 'File' || property.type === 'Image' ? await shownValue(cx, row, property) : null;
    if (value instanceof StoredFile && value.id === id) return value;
  }
  for (const [property, inner] of shape.inline) {
    for (const item of await visibleItems(cx, row, property)) {
      const found = await fileOf(cx, inner, item, id);
      if (found) return found;
    }
  }
  return undefined;
}

async function visibleItems(cx: Context, row: Entity, property: Property): Promise<Entity[]> {
  return onlyVisible(cx, (await unlessNull(() => itemsOf(row, property))) ?? []);
}

/** An enum's value by its name, any other row by its id. */
export async function keyOf(cx: Context, entity: Entity): Promise<string> {
  for (const name of enumNames(entity.$type)) if ((await cx.work.enumValue(entity.$type.class, name)) === entity) return name;
  return entity.id;
}

/** The reverse of `keyOf`. Empty, which names nothing, for what is not a value of the enum. */
export async function idOf(cx: Context, type: EntityType, key: string): Promise<string> {
  if (type.kind !== 'enum') return key;
  return enumNames(type).includes(key) ? (await cx.work.enumValue(type.class, key)).id : '';
}
