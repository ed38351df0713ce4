// What a client and the server send each other, as JSON.

/** A relation holds ids, and an enum the names of its values. */
export type Value = string | number | boolean | null | readonly string[];

export type Fields = Readonly<Record<string, Value>>;

export interface SharedObject {
  readonly type: string;
  readonly id: string;
  readonly fields: Fields;
}

/** A top-level object. */
export interface Partition {
  readonly type: string;
  readonly id: string;
  readonly name: string;
}

export interface Edit extends SharedObject {
  readonly action: 'create' | 'update' | 'delete';
  /** What the client saw before: of an update the fields that it sets, of a deletion all that can be set. */
  readonly base: Fields;
}

/** Edits of different objects that are saved together or not at all. */
export interface Change {
  readonly id: string;
  readonly edits: readonly Edit[];
}

export interface Fault {
  readonly kind: 'conflict' | 'invalid' | 'denied' | 'missing' | 'failed';
  readonly message: string;
  /** The object that it is about, if it is about one of the change's. */
  readonly id?: string;
  readonly property?: string;
  /** Of a conflict about a property: its value on the server. */
  readonly theirs?: Value;
}

/** The answer to a change, the same however often it is sent. Without faults it was saved. */
export interface Receipt {
  readonly faults: readonly Fault[];
  /** The new objects as they were saved, with their defaults. */
  readonly created: readonly SharedObject[];
}

export interface PullRequest {
  readonly device: string;
  readonly partitions: readonly string[];
  /** The `version` of the last answer that the client has stored. */
  readonly since: string | null;
}

export interface PullAnswer {
  readonly version: string;
  /** Whether `changed` is everything, because the server does not know `since`. */
  readonly complete: boolean;
  readonly changed: readonly SharedObject[];
  /** Deleted, no longer in these partitions, or no longer readable. */
  readonly removed: readonly string[];
}

export interface Services {
  authenticate: [Readonly<Record<string, string>>, { readonly token: string; readonly principal: string }];
  logoutDevice: [object, unknown];
  getTopLevelEntities: [object, { readonly partitions: readonly Partition[] }];
  push: [{ readonly changes: readonly Change[] }, { readonly receipts: readonly Receipt[] }];
  pull: [PullRequest, PullAnswer];
}

export const limits = { changesInPush: 100, editsInChange: 5000, bytesInPush: 2_000_000, partitions: 10_000, objects: 100_000 } as const;

/** A property may be called `constructor`. */
export function own<T>(record: Readonly<Record<string, T>>, name: string): T | undefined {
  return Object.hasOwn(record, name) ? record[name] : undefined;
}

export function keysIn(value: Value | undefined): readonly string[] {
  return typeof value === 'string' ? [value] : typeof value === 'object' && value !== null ? value : [];
}

export function sameValue(a: Value | undefined, b: Value | undefined): boolean {
  return JSON.stringify(a ?? null) === JSON.stringify(b ?? null);
}

/** `theirs` with what `mine` added to `base` and took from it. */
export function mergeItems(base: readonly string[], mine: readonly string[], theirs: readonly string[]): readonly string[] {
  if (sameValue(base, theirs)) return mine;
  const [had, kept, present] = [new Set(base), new Set(mine), new Set(theirs)];
  return [...theirs.filter((key) => kept.has(key) || !had.has(key)), ...mine.filter((key) => !had.has(key) && !present.has(key))];
}
