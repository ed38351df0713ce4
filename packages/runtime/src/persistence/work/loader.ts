import { sql } from 'kysely';
import type { Row, Sql } from '../dialects/dialect.ts';
import { entityColumns, parameter, typeFilter } from '../dialects/statements.ts';
import type { Entity } from '../entities/entity.ts';
import { membersOf, usedCollections, type Members } from '../entities/members.ts';
import { EntityState, instantiate } from '../entities/state.ts';
import { notePosition } from '../ids.ts';
import { isFile, targetOf, type EntityType, type Property, type Table } from '../model/types.ts';
import type { UnitOfWork } from './unit-of-work.ts';

/** The most entities for which a reference or a collection is loaded at once. */
const batchSize = 5000;

/** After this many questions about single items, loading the whole collection is likely to be cheaper. */
const mostProbes = 8;

/** The identity map: within a unit, one row is one object. */
export class Loader {
  readonly #work: UnitOfWork;
  /** By table, because all session entities of a visitor have the same id. */
  readonly #maps: Map<string, Entity>[] = [];

  constructor(work: UnitOfWork) {
    this.#work = work;
  }

  known(table: Table): Map<string, Entity> {
    return (this.#maps[table.index] ??= new Map());
  }

  clear(): void {
    this.#maps.length = 0;
  }

  everything(): Entity[] {
    return this.#maps.flatMap((map) => [...map.values()]);
  }

  /** The entity in each row, whose columns start at `offset`. Together they are siblings. */
  entities(table: Table, rows: readonly Row[], offset: number): (Entity | null)[] {
    const known = this.known(table);
    const files = table.selected.some(isFile);
    let siblings: Entity[] = [];
    return rows.map((row) => {
      const id = row[offset] as string | null;
      if (id === null) return null;
      let entity = known.get(id);
      if (!entity) {
        const type = table.polymorphic ? (table.types.get(row[offset + 4] as string) ?? table.root) : table.root;
        entity = instantiate(id, new EntityState(type, this.#work, type.blank.slice()));
        known.set(id, entity);
        this.#read(entity.$state, row, offset, files);
      } else if (entity.$state.epoch !== this.#work.changes.epoch && !this.#work.changes.undo.has(entity)) {
        // It was read in an earlier transaction of this unit, and others may have changed it since.
        for (const members of usedCollections(entity)) members.expire();
        this.#read(entity.$state, row, offset, files);
      }
      if (rows.length > 1 && entity.$state.siblings !== siblings) {
        if (siblings.length === batchSize) siblings = [];
        siblings.push(entity);
        entity.$state.siblings = siblings;
      }
      return entity;
    });
  }

  /** Reads the rows with these ids, whether or not they are known already. */
  async fetch(table: Table, ids: readonly string[]): Promise<(Entity | null)[]> {
    if (ids.length === 0) return [];
    const { transaction } = this.#work;
    const { statements } = transaction;
    const one = ids.length === 1;
    const text = statements.text(`load ${one} ${table.name}`, () => {
      const condition = one ? sql`t.id = ${parameter}` : statements.among('t', 'id');
      return sql`select ${sql.join(entityColumns(table, 't'))} from ${sql.id(table.name)} as t where ${condition}`;
    });
    return this.entities(table, await transaction.rows(text, one ? ids : [statements.dialect.list(ids)]), 0);
  }

  async load(table: Table, ids: Iterable<string>): Promise<void> {
    const known = this.known(table);
    const missing = [...new Set(ids)].filter((id) => !known.has(id));
    for (let start = 0; start < missing.length; start += batchSize) await this.fetch(table, missing.slice(start, start + batchSize));
  }

  reference(owner: Entity, property: Property): Entity | null | Promise<Entity | null> {
    const { values, type } = owner.$state;
    let held = values[property.slot] as Entity | string | null;
    if (typeof held === 'string') {
      const target = this.known(targetOf(property).table).get(held);
      if (!target) return this.#loadReference(owner, property, held);
      held = values[property.slot] = target;
    }
    return held?.$state.deleted && type.kind === 'session' ? null : held;
  }

  async collection(members: Members): Promise<void> {
    const { property } = members;
    const { transaction } = this.#work;
    const waiting = siblingsOf(members.owner, property.owner)
      .map((owner) => (owner === members.owner ? members : membersOf(owner, property)))
      .filter((other) => !other.items);
    const found = new Map<unknown, Entity[]>(waiting.map((other) => [other.owner.id, []]));
    const text = transaction.statements.text(`items ${property.owner.name}.${property.name}`, () => {
      const { owner, position, from } = membershipOf(property);
      const columns = sql.join([owner, position, ...entityColumns(targetOf(property).table, 't')]);
      const conditions = [transaction.statements.dialect.among(owner, parameter), ...typeFilter(targetOf(property), 't')];
      return sql`select ${columns} from ${from} where ${sql.join(conditions, sql` and `)} order by coalesce(${position}, 0), t.id`;
    });
    const rows = await transaction.rows(text, [transaction.statements.dialect.list(waiting.map((other) => other.owner.id))]);
    this.entities(targetOf(property).table, rows, 2).forEach((item, index) => item && found.get(rows[index]?.[0])?.push(item));
    notePosition(rows.at(-1)?.[1]);
    for (const other of waiting) other.fill(found.get(other.owner.id) ?? []);
  }

  /** Whether the database has `item` in a collection that is not loaded. */
  async isMember(members: Members, item: Entity): Promise<boolean> {
    if (++members.probes > mostProbes) {
      await this.collection(members);
      return members.has(item);
    }
    const { property } = members;
    const { transaction } = this.#work;
    const text = transaction.statements.text(`member ${property.owner.name}.${property.name}`, () => {
      const { owner, from } = membershipOf(property);
      return sql`select 1 from ${from} where ${owner} = ${parameter} and t.id = ${parameter} limit 1`;
    });
    return (await transaction.rows(text, [members.owner.id, item.id])).length > 0;
  }

  async #loadReference(owner: Entity, property: Property, id: string): Promise<Entity | null> {
    const { table } = targetOf(property);
    const held = owner.$state.siblings && siblingsOf(owner, property.owner).map((sibling) => sibling.$state.values[property.slot]);
    await (held
      ? this.load(
          table,
          held.filter((value) => typeof value === 'string'),
        )
      : this.fetch(table, [id]));
    // The row may have been deleted since the owner was read.
    return this.known(table).has(id) ? this.reference(owner, property) : null;
  }

  #read(state: EntityState, row: Row, offset: number, files: boolean): void {
    const values = state.values;
    for (const { slot, index, decode } of state.type.plan) values[slot] = decode ? decode(row[offset + index]) : row[offset + index];
    if (files)
      for (const { slot } of state.type.columns.filter(isFile)) values[slot] = this.#work.files.handle(values[slot] as string | null);
    state.version = row[offset + 1] as number;
    state.created = row[offset + 2] as string | null;
    state.modified = row[offset + 3] as string | null;
    state.tracked = state.inDatabase = true;
    state.epoch = this.#work.changes.epoch;
  }
}

function siblingsOf(entity: Entity, type: EntityType): Entity[] {
  return entity.$state.siblings?.filter((sibling) => sibling.$type.isA(type)) ?? [entity];
}

/** The rows of a collection's items, as `t`, with the id of the owner and the position of each. */
function membershipOf(property: Property): { owner: Sql; position: Sql; from: Sql } {
  const { storage } = property;
  const items = sql`${sql.id(targetOf(property).table.name)} as t`;
  if (storage.kind === 'link') {
    const from = sql`${sql.id(storage.table)} as l join ${items} on t.id = ${sql.id('l', storage.item)}`;
    return { owner: sql.id('l', storage.owner), position: sql.id('l', storage.position), from };
  }
  if (storage.kind !== 'inverse' || !storage.position) throw new TypeError(`${property.name} is not a stored collection.`);
  return { owner: sql.id('t', storage.column), position: sql.id('t', storage.position), from: items };
}
