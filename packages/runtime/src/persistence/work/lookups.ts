import { sql } from 'kysely';
import { entityColumns, parameter, typeFilter, widthOf } from '../dialects/statements.ts';
import { Entity } from '../entities/entity.ts';
import { isPossibleId } from '../ids.ts';
import { storableText } from '../model/codecs.ts';
import type { EntityClass } from '../model/definitions.ts';
import { columnOf, propertyOf, targetOf, type EntityType } from '../model/types.ts';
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

export async function findByKey<E extends Entity>(
  work: UnitOfWork,
  entityClass: EntityClass<E>,
  key: string,
  joins: readonly string[],
): Promise<E | null> {
  const asked = (entityClass as EntityClass) === Entity ? undefined : work.schema.type(entityClass);
  for (const type of asked?.family ?? work.schema.types) {
    const { identity } = type;
    if (!identity || (identity === type.parent?.identity && type !== asked)) continue;
    const [found] =
      identity.codec.column === 'text' && identity.storage.kind === 'column'
        ? await loadWhere(work, type, columnOf(identity), storableText(key), joins)
        : await work.select<Entity>({ from: { e: type.class }, where: q.binary(q.path(`e.${identity.name}`), '=', q.value(key)) });
    if (found?.$key() === key) return found as E;
  }
  if (asked && joins.length > 0 && isPossibleId(key)) await loadWhere(work, asked, 'id', key, joins);
  return work.get(entityClass, key);
}

/** The entities with this value in a column. The same statement loads those that the references in `joins` hold. */
async function loadWhere(
  work: UnitOfWork,
  type: EntityType,
  column: string,
  value: string,
  joins: readonly string[],
): Promise<(Entity | null)[]> {
  const references = joins.map((name) => propertyOf(type, name)).filter(({ storage }) => storage.kind === 'column');
  const text = work.transaction.statements.text(`key ${type.name} ${column} ${joins.join()}`, () => {
    const columns = [...entityColumns(type.table, 't'), ...references.flatMap((each, at) => entityColumns(targetOf(each).table, `r${at}`))];
    const joined = references.map((each, at) => {
      const alias = `r${at}`;
      return sql`left join ${sql.id(targetOf(each).table.name)} as ${sql.id(alias)} on ${sql.id(alias, 'id')} = ${sql.id('t', columnOf(each))}`;
    });
    const from = sql.join([sql`${sql.id(type.table.name)} as t`, ...joined], sql` `);
    const conditions = [sql`${sql.id('t', column)} = ${parameter}`, ...typeFilter(type, 't')];
    return sql`select ${sql.join(columns)} from ${from} where ${sql.join(conditions, sql` and `)}`;
  });
  const rows = await work.rows(text, [value]);
  let offset = widthOf(type.table);
  for (const { table } of references.map(targetOf)) {
    work.loader.entities(table, rows, offset);
    offset += widthOf(table);
  }
  return work.loader.entities(type.table, rows, 0);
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
