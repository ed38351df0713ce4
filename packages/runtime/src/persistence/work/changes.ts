import type { Entity } from '../entities/entity.ts';
import { Members, usedCollections } from '../entities/members.ts';
import { absorbEdits, reconnect } from '../entities/relations.ts';
import { assign } from '../entities/state.ts';
import type { Violation } from '../errors.ts';
import { nextPosition } from '../ids.ts';
import { isCollection, type Property } from '../model/types.ts';
import type { UnitOfWork } from './unit-of-work.ts';

/** An entity as of the last commit, and what this transaction has done to it. */
export interface Undo {
  /** Absent for one that had no row. */
  readonly values: unknown[] | undefined;
  readonly version: number;
  readonly modified: string | null;
  /** Its version has been raised. */
  raised: boolean;
  /** Secrets that were written, by slot. The fields keep the plain text until the commit. */
  digests?: Map<number, { readonly plain: string; readonly digest: string }>;
  /** The rules that its deletion broke, as judged before it was taken out of its relations. */
  objections?: readonly Violation[];
}

/** What a unit has changed. The cost of a flush depends on this, and not on how much the unit has read. */
export class Changes {
  /** Counts the unit's transactions. */
  epoch = 0;
  /** Counts changes and deletions, so that others can tell whether there have been any. */
  revision = 0;
  deletions = 0;
  /** Touched since the last flush. */
  readonly pending = new Set<Entity>();
  /** Touched since the last commit. */
  readonly undo = new Map<Entity, Undo>();
  /** Collections whose live arrays were changed directly. */
  readonly edited = new Set<Members>();
  readonly #work: UnitOfWork;
  #unsettled: Entity[] = [];
  #disconnected: Entity[] = [];
  #lastRollback = -1;

  constructor(work: UnitOfWork) {
    this.#work = work;
  }

  get isSettled(): boolean {
    return this.#unsettled.length === 0 && this.edited.size === 0;
  }

  touch(entity: Entity): Undo {
    const state = entity.$state;
    let undo = this.undo.get(entity);
    if (!undo) {
      undo = {
        values: state.inDatabase ? state.values.slice() : undefined,
        version: state.version,
        modified: state.modified,
        raised: false,
      };
      this.undo.set(entity, undo);
    }
    if (state.inDatabase) state.flushed ??= state.values.slice();
    if (!state.unsettled) this.#unsettled.push(entity);
    state.unsettled = true;
    this.pending.add(entity);
    this.revision++;
    return undo;
  }

  save(entity: Entity): void {
    const state = entity.$state;
    if (state.work !== this.#work) throw new TypeError(`This ${state.type.name} belongs to another unit of work.`);
    if (state.tracked && !state.deleted) return;
    if (state.deleted || state.epoch <= this.#lastRollback) this.#disconnected.push(entity);
    if (state.deleted) for (const members of usedCollections(entity)) members.reordered = members.items !== undefined;
    state.tracked = true;
    state.deleted = false;
    this.#work.loader.known(state.type.table).set(entity.id, entity);
    this.touch(entity).objections = undefined;
  }

  /** Takes in direct changes to arrays, and saves every new entity that a saved one holds. May run the model's hooks. */
  async settle(): Promise<void> {
    while (!this.isSettled) {
      if (this.edited.size > 0) await absorbEdits(this);
      for (const entity of this.#disconnected.splice(0)) await reconnect(entity);
      const entities = this.#unsettled;
      this.#unsettled = [];
      for (const entity of entities) {
        if (!entity.$state.deleted) for (const property of entity.$type.relations) this.#cascade(entity, property);
        entity.$state.unsettled = false;
      }
    }
  }

  #cascade(entity: Entity, property: Property): void {
    const held = entity.$state.values[property.slot] as Members | Entity | string | null | undefined;
    if (!held || typeof held === 'string') return;
    if (held instanceof Members && held.reordered) order(held);
    const targets = held instanceof Members ? ((held.reordered ? held.items : held.added?.keys()) ?? []) : [held];
    for (const target of targets) if (!target.$state.tracked && !target.$state.deleted) this.save(target);
  }

  committed(): void {
    for (const [entity, { digests }] of this.undo) {
      const state = entity.$state;
      for (const [slot, { plain, digest }] of digests ?? []) if (state.values[slot] === plain) state.values[slot] = digest;
      if (!state.deleted) continue;
      state.tracked = false;
      this.#work.loader.known(state.type.table).delete(entity.id);
    }
    this.undo.clear();
    this.epoch++;
  }

  rolledBack(): void {
    const { loader } = this.#work;
    const changed = this.undo.size > 0 || this.edited.size > 0;
    for (const [entity, undo] of this.undo) {
      const state = entity.$state;
      Object.assign(state, { version: undo.version, modified: undo.modified, deleted: false, unsettled: false, flushed: undefined });
      state.tracked = state.inDatabase = undo.values !== undefined;
      if (undo.values) {
        for (const { slot } of state.type.stored) state.values[slot] = undo.values[slot];
        continue;
      }
      state.created = null;
      state.epoch = this.epoch;
      loader.known(state.type.table).delete(entity.id);
      for (const members of usedCollections(entity)) members.reordered = true;
    }
    // Any collection that was loaded may have lost a deleted item.
    for (const entity of changed ? loader.everything() : []) {
      for (const property of entity.$type.relations) if (isCollection(property)) entity.$state.values[property.slot] = undefined;
    }
    for (const members of this.edited) if (members.owner.$state.tracked) this.edited.delete(members);
    this.undo.clear();
    this.pending.clear();
    this.#unsettled = [];
    this.#disconnected = [];
    this.#lastRollback = this.epoch++;
  }
}

/** Duplicates that cannot be stored last only until a flush. The order of a one-to-many collection is kept in its items' rows. */
function order(members: Members): void {
  if (!members.allowsDuplicates) members.overwrite([...new Set(members.current())]);
  const { storage, inverseProperty } = members.property;
  if (storage.kind !== 'inverse' || !inverseProperty) return;
  for (const item of members.current()) assign(item, inverseProperty.slot + 1, nextPosition());
}

/** The properties, other than collections, whose values differ from those in the entity's row. All of them, if it has none. */
export function changedValues(entity: Entity): Property[] {
  const { type, values, flushed, inDatabase } = entity.$state;
  return type.stored.filter((property) => {
    if (isCollection(property)) return false;
    if (!inDatabase) return true;
    const { slot, codec } = property;
    return flushed !== undefined && values[slot] !== flushed[slot] && codec.encode(values[slot]) !== codec.encode(flushed[slot]);
  });
}

/** Whether a flush has anything to write for it. */
export function differs(entity: Entity): boolean {
  const { deleted, inDatabase } = entity.$state;
  if (deleted || !inDatabase) return deleted === inDatabase;
  return changedValues(entity).length > 0 || usedCollections(entity).some((members) => members.changed);
}
