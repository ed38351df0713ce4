import { own } from './protocol.ts';

export interface Field {
  readonly many?: 'list' | 'set';
  /** It holds the ids of objects. */
  readonly relation?: boolean;
  /** They are deleted with their owner. */
  readonly composite?: boolean;
  readonly inverse?: string;
  /** It follows from its inverse. */
  readonly readOnly?: boolean;
}

export interface Description {
  /** The entity and its ancestors. */
  readonly kinds: readonly string[];
  readonly topLevel?: boolean;
  readonly fields: Readonly<Record<string, Field>>;
}

export type Schema = Readonly<Record<string, Description>>;

/** By entity: its objects with and without those of subtypes, and the names of what a client may set. */
export type Model = Record<string, { object: unknown; exact: unknown; settable: string }>;

/** Every object literal has a `constructor` and a `toString`, so a property of such a name must admit those too. */
type Inherited<Key> = Key extends keyof typeof Object.prototype ? (typeof Object.prototype)[Key] : never;

export type Values<M extends Model, Name extends keyof M> = {
  readonly [Key in M[Name]['settable'] & keyof M[Name]['exact']]?: M[Name]['exact'][Key] | Inherited<Key>;
};

/** A newer server may send an entity that this client does not know. */
export function describe(schema: Schema, type: string): Description {
  return own(schema, type) ?? { kinds: [], fields: {} };
}
