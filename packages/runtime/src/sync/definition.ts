import type { Context } from '../context.ts';
import type { Awaitable } from '../definition.ts';
import type { Entity, EntityClass } from '../persistence/index.ts';

/** An entity whose objects clients can hold, with the settings that it inherits. */
export interface SyncedEntity {
  readonly entity: EntityClass;
  /** Present on a top-level entity. */
  readonly nameProperty?: string;
  /** No other property leaves the server. */
  readonly settable: readonly string[];
  readonly readOnly: readonly string[];
  read?(cx: Context, self: Entity): Awaitable<boolean | null>;
  write?(cx: Context, self: Entity): Awaitable<boolean | null>;
  create?(cx: Context, self: Entity): Awaitable<boolean | null>;
}
