import { sql } from 'kysely';
import { entityColumns, parameter, typeFilter } from '../dialects/statements.ts';
import { Entity } from '../entities/entity.ts';
import { isPossibleId } from '../ids.ts';
import { storableText } from '../model/codecs.ts';
import type { EntityClass } from '../model/definitions.ts';
import { columnOf } from '../model/types.ts';
import { q } from '../query/terms.ts';
import type { UnitOfWork } from './unit-of-work.ts';

export async function findOne<E extends Entity>(work: UnitOfWork, entityClass: EntityClass<E>, id: string): Promise<E | null> {
  const known = (entityClass as EntityClass) === Entity ? undefined : work.loader.known(work.schema.type(entityClass).table).get(id);
  if (known) return known instanceof entityClass && known.$stored ? known : null;
  return (await findMany(work, entityClass, [id]))[0] ?? null;
}

export async function findMany<E extends Entity>(work: UnitOfWork, entityClass: EntityClass<E>, ids: readonly string[]): Promise<E[]> {
  const tables = (entityClass as EntityClass) === Entity ? work.schema.tables : [work.schema.type(entityClass).table];
  const find = (id: string): Entity | undefined => {
    for (const table of tables) if (work.loader.known(table).has(id)) return work.loader.known(table).get(id);
    return undefined;
  };
  let missing = ids.filter((id) => !find(id) && isPossibleId(id));
  if (missing.length > 0 && !work.changes.isSettled) await work.changes.settle();
  for (const table of tables) {
    if (missing.length === 0) break;
    await work.loader.load(table, missing);
    missing = missing.filter((id) => !find(id));
  }
  return ids.map(find).filter((entity): entity is E => entity instanceof entityClass && entity.$stored);
}

export async function findByKey<E extends Entity>(work: UnitOfWork, entityClass: EntityClass<E>, key: string): Promise<E | null> {
  const types = (entityClass as EntityClass) === Entity ? work.schema.types : work.schema.type(entityClass).family;
  const keyed = types.filter((type) => type.identity && (type.identity !== type.parent?.identity || type.class === entityClass));
  for (const type of keyed) {
    const { identity, table } = type;
    const isText = identity?.codec.column === 'text' && identity.storage.kind === 'column';
    const text =
      isText &&
      work.transaction.statements.text(`key ${type.name}`, () => {
        const conditions = [sql`${sql.id('t', columnOf(identity))} = ${parameter}`, ...typeFilter(type, 't')];
        return sql`select ${sql.join(entityColumns(table, 't'))} from ${sql.id(table.name)} as t where ${sql.join(conditions, sql` and `)}`;
      });
    const [found] = text
      ? (work.loader.entities(table, await work.rows(text, [storableText(key)]), 0) as E[])
      : await work.select<E>({ from: { e: type.class }, where: q.binary(q.path(`e.${identity?.name}`), '=', q.value(key)) });
    if (found?.$key() === key) return found;
  }
  return work.get(entityClass, key);
}

export async function findAll<E extends Entity>(work: UnitOfWork, entityClass: EntityClass<E>): Promise<E[]> {
  if ((entityClass as EntityClass) !== Entity) return work.select({ from: { e: entityClass } });
  const results: E[][] = [];
  for (const { root } of work.schema.tables) if (root.kind === 'entity') results.push(await work.select({ from: { e: root.class } }));
  return results.flat().sort((a, b) => (a.id < b.id ? -1 : 1));
}

export async function refreshAll(work: UnitOfWork): Promise<void> {
  work.changes.epoch++;
  for (const table of work.schema.tables) {
    const known = work.loader.known(table);
    const unchanged = [...known.values()].filter((entity) => !work.changes.undo.has(entity));
    const found = new Set(
      await work.loader.fetch(
        table,
        unchanged.map((entity) => entity.id),
      ),
    );
    for (const entity of unchanged.filter((other) => !found.has(other))) {
      Object.assign(entity.$state, { tracked: false, inDatabase: false, deleted: true });
      known.delete(entity.id);
    }
  }
}
