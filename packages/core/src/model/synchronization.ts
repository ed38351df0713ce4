import type { Expression } from './expressions.ts';

/** An entity whose objects clients can hold, with what it inherits. */
export interface SyncedEntity {
  readonly entity: string;
  /** Present on a top-level entity: what names its partitions. */
  readonly nameProperty?: string;
  /** Those that clients get. Of two inverse properties they may set one. */
  readonly properties: readonly { readonly name: string; readonly settable: boolean }[];
  /** Over `this`. Where access control is on, an absent rule denies. */
  readonly rules: Readonly<Partial<Record<'read' | 'write' | 'create', Expression>>>;
}
