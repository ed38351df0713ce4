import type { Context } from '../context.ts';
import type { Awaitable } from '../definition.ts';
import type { Entity, Property } from '../persistence/index.ts';
import { collections, must } from '../values/index.ts';

/** A place that can be read and written: a variable, or a property of an entity. */
export interface Ref<T> {
  readonly name: string;
  /** As the model spells it: `Int`, `Customer`, `Set<Tag>`. */
  readonly type: string;
  readonly owner?: Entity;
  readonly property?: Property;
  get(): Awaitable<T>;
  set(value: T): Awaitable<unknown>;
}

/** Without `set`, writing to it does nothing. */
export function variable<T>(name: string, type: string, get: () => Awaitable<T>, set: (value: T) => unknown = () => undefined): Ref<T> {
  return { name, type, get, set };
}

export function property<T>(entity: Entity | null, name: string): Ref<T> {
  const owner = must(entity);
  const definition = must(owner.$type.properties.get(name));
  const { type, target = 'Entity' } = definition;
  return {
    name,
    type: type === 'Reference' ? target : type === 'List' || type === 'Set' ? `${type}<${target}>` : type,
    owner,
    property: definition,
    get: () => owner.$get(name) as Promise<T>,
    set: (value) => (definition.derive ? undefined : owner.$set(name, value)),
  };
}

type Change = 'add' | 'addUnique' | 'addAll' | 'addAllUnique' | 'remove' | 'removeAt' | 'insert' | 'set' | 'clear';

/** Changes the collection in a place by setting a changed copy, so that a property's inverse and hooks learn of it. */
export async function change<T>(place: Ref<T[] | null>, operation: Change, ...args: unknown[]): Promise<T[]> {
  const items = [...must(await place.get())];
  (collections[operation] as (array: T[], ...rest: unknown[]) => unknown)(items, ...args);
  await place.set(items);
  return items;
}

/** The entity that a place holds, or holds a collection of. */
export function targetName(place: Ref<unknown>): string {
  return place.type.replace(/^(?:List|Set)<(.*)>$/, '$1');
}

export function getEntity(place: Ref<unknown> | null): Entity | null {
  return must(place).owner ?? null;
}

export async function getAllowed(cx: Context, place: Ref<unknown> | null): Promise<(Entity | null)[]> {
  const { owner, property } = must(place);
  if (owner && property?.allowed) return [...((await property.allowed(cx, owner)) ?? [])];
  return cx.work.all(cx.app.schema.type(targetName(must(place))).class);
}

export async function getValidationErrors(cx: Context, place: Ref<unknown> | null): Promise<string[]> {
  const { owner, property } = must(place);
  return owner && property ? (await cx.work.validate(owner, property.name)).map(({ message }) => message) : [];
}

export function getTypeString(place: Ref<unknown> | null): string {
  return must(place).type;
}
