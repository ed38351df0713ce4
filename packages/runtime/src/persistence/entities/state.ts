import type { EntityType, Property } from '../model/types.ts';
import type { UnitOfWork } from '../work/unit-of-work.ts';
import type { Entity } from './entity.ts';

export interface RunningHook {
  readonly property: Property;
  readonly hook: string;
  readonly argument: unknown;
}

/** What a unit of work knows of one instance. */
export class EntityState {
  readonly type: EntityType;
  readonly work: UnitOfWork;
  /** By slot. Until it is read, a date is its stored text, a reference its id, and a collection undefined. */
  values: unknown[];
  version = 0;
  created: string | null = null;
  modified: string | null = null;
  /** Loaded or saved: its changes are written. */
  tracked = false;
  /** It has a row, as this unit's transaction sees the database. */
  inDatabase = false;
  deleted = false;
  /** Changed since saves were last cascaded. */
  unsettled = false;
  /** The values that its row holds, while they may differ from `values`. */
  flushed: unknown[] | undefined = undefined;
  /** The result that it came with. What one of these needs is loaded for all. */
  siblings: Entity[] | undefined = undefined;
  /** The transaction of its unit in which it was made or last read. */
  epoch: number;
  hooks: RunningHook[] | undefined = undefined;

  constructor(type: EntityType, work: UnitOfWork, values: unknown[]) {
    this.type = type;
    this.work = work;
    this.values = values;
    this.epoch = work.changes.epoch;
  }
}

export function instantiate(id: string, state: EntityState): Entity {
  const concrete = state.type.class as unknown as new (id: string, state: EntityState) => Entity;
  return new concrete(id, state);
}

/** Call before any change, so that a flush looks only at what may have changed. */
export function touch(entity: Entity): void {
  const state = entity.$state;
  if (state.tracked && !state.unsettled) state.work.changes.touch(entity);
}

export function assign(entity: Entity, slot: number, value: unknown): void {
  const values = entity.$state.values;
  if (values[slot] === value) return;
  touch(entity);
  values[slot] = value;
}
