import { sql } from 'kysely';
import { parameter } from '../dialects/statements.ts';
import type { Entity } from '../entities/entity.ts';
import { usedCollections, type Members } from '../entities/members.ts';
import { StaleEntity } from '../errors.ts';
import { instant, type SqlValue } from '../model/codecs.ts';
import { columnOf, isFile, type EntityType, type Property } from '../model/types.ts';
import { changedValues, type Undo } from './changes.ts';
import { LinkWriter } from './link-writer.ts';
import type { UnitOfWork } from './unit-of-work.ts';

type Step = () => Promise<unknown>;

/** The columns of an entity's row, in the order in which inserts give them. */
export function insertColumns(type: EntityType): string[] {
  const own = type.columns.flatMap(({ storage }) =>
    storage.kind !== 'column' ? [] : storage.position ? [storage.column, storage.position] : [storage.column],
  );
  return ['id', 'version', 'created', 'modified', ...(type.table.polymorphic ? ['_type'] : []), ...own];
}

/** Takes the new and changed entities of one flush, all at one moment, and then writes them. */
export class RowWriter {
  readonly #work: UnitOfWork;
  readonly #now: string;
  readonly #inserts = new Map<EntityType, unknown[]>();
  readonly #updates: Step[] = [];
  /** The stored entities whose rows change, in the order of their updates. */
  readonly #updated: Entity[] = [];
  /** The ids that the written references hold. */
  readonly #referred = new Set<SqlValue>();
  readonly #links: LinkWriter;

  constructor(work: UnitOfWork, entities: readonly Entity[]) {
    this.#work = work;
    this.#now = instant.encode(work.clock()) as string;
    this.#links = new LinkWriter(work.transaction);
    const added = entities.filter((entity) => !entity.$state.inDatabase);
    // In the order of their ids, so that two transactions lock the same rows in the same order.
    const changed = entities.filter((entity) => entity.$state.inDatabase).sort((a, b) => (a.id < b.id ? -1 : 1));
    for (const entity of changed) this.#update(entity);
    for (const entity of work.transaction.driver.dialect.defersKeys ? added : targetsFirst(added)) this.#insert(entity);
  }

  async write(): Promise<void> {
    if (this.#work.transaction.driver.dialect.name === 'mysql') await this.#lockReferred();
    for (const [type, values] of this.#inserts) await this.#work.transaction.insert(type.table.name, insertColumns(type), values);
    for (const step of this.#updates) await step();
    await this.#links.write();
  }

  /** Writing a reference takes a shared lock on its row, and two transactions that then both update that row would deadlock. */
  async #lockReferred(): Promise<void> {
    const { transaction } = this.#work;
    // With the rows before it, so that locks are still taken in the order of the ids.
    const last = this.#updated.findLastIndex(({ id }) => this.#referred.has(id));
    for (const { id, $type } of this.#updated.slice(0, last + 1)) {
      const { name } = $type.table;
      const text = transaction.statements.text(
        `lock ${name}`,
        () => sql`update ${sql.id(name)} set version = version where id = ${parameter}`,
      );
      await transaction.run(text, [id]);
    }
  }

  #insert(entity: Entity): void {
    const { transaction } = this.#work;
    const state = entity.$state;
    const { type } = state;
    let values = this.#inserts.get(type);
    if (!values) this.#inserts.set(type, (values = []));
    values.push(entity.id, 1, this.#now, this.#now);
    if (type.table.polymorphic) values.push(type.name);
    for (const property of type.columns) {
      const value = this.#stored(entity, property);
      const early = value !== null && !transaction.driver.dialect.defersKeys && isUnwritten(state.values[property.slot], property);
      values.push(early ? null : value);
      if (early)
        this.#updates.push(() =>
          transaction.run(transaction.statements.update(type.table.name, [columnOf(property)], ['id']), [value, entity.id]),
        );
      if (positionOf(property)) values.push(state.values[property.slot + 1]);
    }
    Object.assign(state, { version: 1, created: this.#now, modified: this.#now, inDatabase: true });
    this.#undo(entity).raised = true;
    this.#finish(entity, usedCollections(entity), true);
  }

  #update(entity: Entity): void {
    const { transaction, files } = this.#work;
    const state = entity.$state;
    const { type, values, flushed = values, version } = state;
    const changed = changedValues(entity);
    const collections = usedCollections(entity).filter((members) => members.changed);
    const row = new Map<string, unknown>();
    for (const property of type.columns) {
      if (changed.includes(property)) {
        row.set(columnOf(property), this.#stored(entity, property));
        files.release(flushed[property.slot]);
      }
      const position = positionOf(property);
      if (position && values[property.slot + 1] !== flushed[property.slot + 1]) row.set(position, values[property.slot + 1]);
    }

    // Changes from the inverse side commute, unless a rule counts on the collection, so they cannot be lost and need no check.
    const counted = collections.filter((members) => members.changedHere || !members.property.referenceOnly);
    const isGuarded = ({ changedHere, property }: Members): boolean =>
      changedHere || type.invariants.some((invariant) => invariant.properties.includes(property.name));
    const ownChange = changed.some((property) => property.storage.kind === 'column' || !property.referenceOnly);
    const checks = type.kind !== 'session' && (ownChange || counted.some(isGuarded));
    const undo = this.#undo(entity);
    const raises = (ownChange || counted.length > 0) && !undo.raised;
    if (raises || checks) row.set('modified', (state.modified = this.#now));
    if (raises) {
      undo.raised = true;
      state.version++;
    }
    this.#finish(entity, collections, false);
    if (row.size === 0) return;
    this.#updated.push(entity);

    const columns = [...row.keys()];
    const text = transaction.statements.text(`change ${type.table.name} ${raises} ${checks} ${columns.join()}`, () => {
      const assignments = [
        ...columns.map((column) => sql`${sql.id(column)} = ${parameter}`),
        ...(raises ? [sql`version = version + 1`] : []),
      ];
      return sql`update ${sql.id(type.table.name)} set ${sql.join(assignments)} where id = ${parameter}${checks ? sql` and version = ${parameter}` : sql``}`;
    });
    this.#updates.push(async () => {
      const count = await transaction.run(text, [...row.values(), entity.id, ...(checks ? [version] : [])]);
      if (count === 0 && type.kind !== 'session') throw new StaleEntity(entity);
    });
  }

  #stored(entity: Entity, property: Property): SqlValue {
    const value = entity.$state.values[property.slot];
    if (isFile(property)) this.#work.files.keep(value);
    if (property.type === 'Reference' && isGone(value)) return null;
    const secret = property.type === 'Secret' ? this.#undo(entity).digests?.get(property.slot) : undefined;
    const stored = secret && secret.plain === value ? secret.digest : property.codec.encode(value);
    if (property.type === 'Reference') this.#referred.add(stored);
    return stored;
  }

  #finish(entity: Entity, collections: readonly Members[], isNew: boolean): void {
    for (const members of collections) this.#links.take(members, isNew);
    for (const members of usedCollections(entity)) members.written();
    entity.$state.flushed = undefined;
    this.#work.changes.pending.delete(entity);
  }

  #undo(entity: Entity): Undo {
    return this.#work.changes.undo.get(entity) ?? this.#work.changes.touch(entity);
  }
}

function positionOf({ storage }: Property): string | undefined {
  return storage.kind === 'column' ? storage.position : undefined;
}

/** Whether a reference holds an entity that is deleted and has no row any more. */
export function isGone(held: unknown): held is Entity {
  return typeof held === 'object' && held !== null && (held as Entity).$state.deleted && !(held as Entity).$state.inDatabase;
}

function isUnwritten(held: unknown, property: Property): boolean {
  return property.type === 'Reference' && typeof held === 'object' && !(held as Entity).$state.inDatabase;
}

/** Grouped by type, with each type after those that it refers to, as far as cycles allow. */
function targetsFirst(entities: readonly Entity[]): Entity[] {
  const present = new Set(entities.map((entity) => entity.$type));
  const seen = new Set<EntityType>();
  const order: EntityType[] = [];
  const visit = (type: EntityType): void => {
    if (seen.has(type) || !present.has(type)) return;
    seen.add(type);
    for (const property of type.columns) property.targetType?.family.forEach(visit);
    order.push(type);
  };
  present.forEach(visit);
  return order.flatMap((type) => entities.filter((entity) => entity.$type === type));
}
