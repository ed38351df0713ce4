import { asTerm, type Truth } from '../access/row-rule.ts';
import type { Context } from '../context.ts';
import { q, type Entity, type EntityClass, type Property } from '../persistence/index.ts';
import { must } from '../values/index.ts';
import { ValidationExceptionMultiple } from './validation.ts';

export function save<E extends Entity>(cx: Context, entity: E | null): E {
  const saved = must(entity);
  // Until the flush gives it the moment of its row.
  if (!saved.$stored) saved.created ??= cx.work.clock();
  cx.work.save(saved);
  return saved;
}

export async function remove<E extends Entity>(cx: Context, entity: E | null): Promise<E> {
  await cx.work.delete(must(entity));
  return must(entity);
}

export async function validateSave(cx: Context, entity: Entity | null): Promise<ValidationExceptionMultiple> {
  return new ValidationExceptionMultiple(await cx.work.validate(must(entity)));
}

export async function validateProperty(cx: Context, entity: Entity | null, property: string | null): Promise<ValidationExceptionMultiple> {
  return new ValidationExceptionMultiple(await cx.work.validate(must(entity), must(property)));
}

export function getTypeString(entity: Entity | null): string {
  return must(entity).$type.name;
}

export function instanceOf(entity: Entity | null, name: string | null): boolean {
  const type = must(entity).$work.schema.find(must(name));
  return type !== undefined && must(entity).$type.isA(type);
}

/** By id, or else by the value of the `id` property. */
export async function load<E extends Entity>(cx: Context, entityClass: EntityClass<E>, key: string | number | null): Promise<E | null> {
  return key === null ? null : ((await cx.work.get(entityClass, String(key))) ?? cx.work.getByKey(entityClass, String(key)));
}

export async function loadEntity(cx: Context, name: string | null, id: string | null): Promise<Entity | null> {
  const type = cx.app.schema.find(must(name));
  return type ? cx.work.get(type.class, id) : null;
}

export async function getUnique<E extends Entity>(cx: Context, entityClass: EntityClass<E>, key: string | number | null): Promise<E> {
  await cx.work.flush();
  const found = await cx.work.getByKey(entityClass, String(must(key)));
  if (found) return found;
  const created = await cx.work.create(entityClass);
  await created.$set(must(created.$type.identity).name, key);
  return save(cx, created);
}

export async function isUnique(cx: Context, entity: Entity | null): Promise<boolean> {
  const { $type } = must(entity);
  return isUniqueId(cx, $type.class, await must(entity).$get(must($type.identity).name), entity);
}

/** A free key is granted to the first that asks for it in a request, so a batch cannot use it twice. */
export async function isUniqueId(cx: Context, entityClass: EntityClass, key: unknown, entity: Entity | null = null): Promise<boolean> {
  const asking = entity ?? cx.work.blank(entityClass);
  const identity: Property = must(asking.$type.identity);
  if (await cx.work.isTaken(asking, key)) return false;
  return (await cx.once(`key ${identity.owner.name} ${String(key)}`, async () => asking)) === asking;
}

export interface LoopFilter {
  where?(alias: string): Promise<Truth>;
  readonly orderBy?: readonly { readonly path: string; readonly descending?: boolean }[];
  readonly limit?: number | null;
  readonly offset?: number | null;
  readonly reads?: readonly string[];
}

/** The rows of a `for` loop's filter. As in a loop over a collection, nulls sort last either way. */
export async function filtered<E>(
  cx: Context,
  entityClass: EntityClass,
  { where, orderBy = [], limit, offset, reads }: LoopFilter,
): Promise<E[]> {
  const bound = (value: number | null | undefined): number | null => (typeof value === 'number' ? Math.max(0, value) : null);
  const isRequired = (path: string): boolean => cx.app.schema.type(entityClass).properties.get(path)?.notNull === true;
  return cx.work.select<E>({
    from: { e: entityClass },
    where: where && asTerm((await where('e')).yes),
    orderBy: orderBy.flatMap(({ path, descending }) => {
      // Nulls come last. Going down they do by themselves, and so an index can give the order.
      const term = q.path(`e.${path}`);
      return descending || isRequired(path) ? [{ term, descending }] : [{ term: q.isNull(term) }, { term }];
    }),
    limit: bound(limit),
    offset: bound(offset),
    reads,
  });
}

const cacheKey = (entity: Entity, member: string): string => `cached ${entity.id} ${member}`;

/** A `cache` property or `cached function`: computed once in a request. */
export function cached<T>(cx: Context, entity: Entity, member: string, compute: () => Promise<T>): Promise<T> {
  return cx.once(cacheKey(entity, member), compute);
}

export function invalidate(entity: Entity | null, property: string | null): void {
  must(entity).$work.context.forget(cacheKey(must(entity), must(property)));
}
