import { sql } from 'kysely';
import type { Entity } from '../entities/entity.ts';
import { usedCollections } from '../entities/members.ts';
import { detach, inverseBetween, related } from '../entities/relations.ts';
import { StaleEntity, ValidationFailure, type Violation } from '../errors.ts';
import { columnOf, isFile, type EntityType, type Property, type Table } from '../model/types.ts';
import type { UnitOfWork } from './unit-of-work.ts';
import { brokenInvariants } from './validation.ts';

/** Marks an entity and its parts as deleted. Whether anything still refers to them is decided at the next flush. */
export async function markDeleted(first: Entity): Promise<void> {
  const { changes } = first.$work;
  if (changes.edited.size > 0) await changes.settle();
  const doomed = new Set(first.$state.deleted ? [] : [first]);
  const objections = new Map<Entity, Violation[]>();
  const links: [Entity, Property, Entity][] = [];
  for (const entity of doomed) {
    if (entity.$state.inDatabase) objections.set(entity, await brokenInvariants(entity, ['delete']));
    for (const property of entity.$type.relations) {
      // Where the other side has the column, that row refers to this one, and is not ours to change.
      const inverse = property.storage.kind === 'inverse' ? undefined : property.inverseProperty;
      for (const other of property.composite || inverse ? await related(entity, property) : []) {
        if (property.composite && !other.$state.deleted && other.$type.kind !== 'enum') doomed.add(other);
        if (inverse && inverseBetween(entity, property, other)) links.push([other, inverse, entity]);
      }
    }
  }
  for (const [other, inverse, entity] of links) if (!doomed.has(other)) detach(other, inverse, entity);
  for (const entity of doomed) {
    if (entity.$state.tracked) changes.touch(entity).objections = objections.get(entity);
    entity.$state.deleted = true;
  }
  changes.deletions++;
}

export function referredTo(entity: Entity | undefined, target: EntityType, referrer: Property, count: number): Violation {
  const referrers = count === 1 ? `1 ${referrer.owner.name} refers` : `${count} ${referrer.owner.name} records refer`;
  return {
    message: `This ${(entity?.$type ?? target).name} cannot be deleted: ${referrers} to it as '${referrer.name}'.`,
    entity,
    properties: [],
  };
}

function groupBy<K>(entities: readonly Entity[], keyOf: (entity: Entity) => K): Map<K, Entity[]> {
  const groups = new Map<K, Entity[]>();
  for (const entity of entities) {
    const group = groups.get(keyOf(entity));
    if (group) group.push(entity);
    else groups.set(keyOf(entity), [entity]);
  }
  return groups;
}

/** Deletes the rows of entities, after all other changes are written. */
export class Deletion {
  readonly #work: UnitOfWork;
  readonly #byTable: Map<Table, Entity[]>;
  /** Every relation that could hold one of them, or that they have. */
  readonly #relations: Property[];

  constructor(work: UnitOfWork, entities: readonly Entity[]) {
    this.#work = work;
    this.#byTable = groupBy(entities, (entity) => entity.$type.table);
    this.#relations = work.schema.types.flatMap((type) => type.relations.filter((property) => property.owner === type));
  }

  async check(): Promise<void> {
    const { transaction, loader } = this.#work;
    const { statements } = transaction;
    const violations: Violation[] = [];
    for (const [property, target] of this.#references()) {
      if (property.owner.kind === 'session' || target.kind === 'session') continue;
      const { table } = property.owner;
      const column = columnOf(property);
      const text = statements.text(`referrers ${table.name} ${column}`, () => {
        const condition = sql`${statements.among(column)} and not (${statements.among('id')})`;
        return sql`select ${sql.id(column)}, count(*) from ${sql.id(table.name)} where ${condition} group by 1 order by 1 limit 1`;
      });
      const [row] = await transaction.rows(text, [this.#ids(target.table), this.#ids(table)]);
      if (row) violations.push(referredTo(loader.known(target.table).get(row[0] as string), target, property, Number(row[1])));
    }
    if (violations.length > 0) throw new ValidationFailure(violations);
  }

  async write(): Promise<void> {
    const { transaction } = this.#work;
    const { statements } = transaction;
    for (const { storage, owner, targetType } of this.#relations) {
      if (storage.kind !== 'link' || !storage.writes || !targetType) continue;
      for (const [column, { table }] of [
        [storage.owner, owner],
        [storage.item, targetType],
      ] as const) {
        if (this.#byTable.has(table)) await transaction.run(statements.delete(storage.table, column), [this.#ids(table)]);
      }
    }
    for (const [property, target] of this.#references()) {
      const { table, kind } = property.owner;
      const column = columnOf(property);
      if (kind === 'session' || target.kind === 'session') {
        await transaction.run(statements.clear(table.name, column, column), [this.#ids(target.table)]);
      } else if (!statements.dialect.defersKeys && this.#byTable.has(table)) {
        await transaction.run(statements.clear(table.name, column, 'id'), [this.#ids(table)]);
      }
    }
    for (const [table, entities] of this.#byTable) await this.#deleteRows(table, entities);
  }

  async #deleteRows(table: Table, entities: readonly Entity[]): Promise<void> {
    const { transaction, files, changes } = this.#work;
    const { statements } = transaction;
    if (table.root.kind === 'session') await transaction.run(statements.delete(table.name, 'id'), [this.#ids(table)]);
    for (const [version, group] of table.root.kind === 'session' ? [] : groupBy(entities, (entity) => entity.version)) {
      const ids = statements.dialect.list(group.map((entity) => entity.id));
      if ((await transaction.run(statements.delete(table.name, 'id', 'version'), [ids, version])) < group.length)
        throw new StaleEntity(group[0]);
    }
    for (const entity of entities) {
      const state = entity.$state;
      for (const { slot } of state.type.columns.filter(isFile)) files.release((state.flushed ?? state.values)[slot]);
      for (const members of usedCollections(entity)) members.items ??= [];
      state.inDatabase = false;
      state.flushed = undefined;
      changes.pending.delete(entity);
    }
  }

  /** The columns that could hold the id of one of them. */
  #references(): [Property, EntityType][] {
    return this.#relations.flatMap((property): [Property, EntityType][] => {
      const target = property.targetType;
      const affected = target && this.#byTable.get(target.table)?.some((entity) => entity.$type.isA(target));
      return affected && property.storage.kind === 'column' ? [[property, target]] : [];
    });
  }

  #ids(table: Table): unknown {
    // The empty id keeps `not in` true for a table from which nothing is deleted.
    return this.#work.transaction.statements.dialect.list(this.#byTable.get(table)?.map((entity) => entity.id) ?? ['']);
  }
}
