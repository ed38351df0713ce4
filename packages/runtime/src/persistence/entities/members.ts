import type { Property } from '../model/types.ts';
import type { Entity } from './entity.ts';
import { touch } from './state.ts';

/** The contents of one collection, if they are loaded, and its changes since the last flush, which need no loading. */
export class Members {
  readonly owner: Entity;
  readonly property: Property;
  items: Entity[] | undefined;
  /** Appended items with their positions. */
  added: Map<Entity, number> | undefined;
  removed: Set<Entity> | undefined;
  /** `added` and `removed` do not tell the whole change: the order or the duplicates are different too. */
  reordered = false;
  /** Changed on this side of the relation, and not only from the inverse. */
  changedHere = false;
  /** What `items` held before someone changed the live array. */
  beforeEdit: Entity[] | undefined;
  /** How often the database was asked about a single item. */
  probes = 0;
  #index: Set<Entity> | undefined;
  #live: Entity[] | undefined;
  /** The array behind `#live`, while the collection waits to be loaded again. */
  #expired: Entity[] | undefined;
  #deletionsSeen = 0;
  /** The transaction in which it was loaded. */
  #epoch = -1;

  constructor(owner: Entity, property: Property) {
    this.owner = owner;
    this.property = property;
    if (!owner.$state.inDatabase) this.items = [];
  }

  get changed(): boolean {
    return this.reordered || Boolean(this.added?.size) || Boolean(this.removed?.size);
  }

  /** Only a link table has room for an item twice. */
  get allowsDuplicates(): boolean {
    const { type, storage } = this.property;
    return type === 'List' && storage.kind === 'link' && storage.writes;
  }

  /** Takes what the database holds, and applies the changes that it does not have yet. */
  fill(stored: Entity[]): void {
    if (this.items) return;
    const { added, removed } = this;
    const items = [...(removed ? stored.filter((item) => !removed.has(item)) : stored), ...(added?.keys() ?? [])];
    const loaded = this.allowsDuplicates || (this.property.storage.kind !== 'link' && !added) ? items : [...new Set(items)];
    this.items = this.#expired ?? loaded;
    this.#epoch = this.owner.$work.changes.epoch;
    if (this.beforeEdit) this.beforeEdit = loaded;
    else if (this.#expired) this.overwrite(loaded);
  }

  /** Has it loaded again when it is next needed. Whoever holds the live array can go on using it. */
  expire(): void {
    if (this.#epoch === this.owner.$work.changes.epoch) return;
    this.#expired = this.items ?? this.#expired;
    this.items = this.#index = undefined;
  }

  /** The loaded items, without those deleted since. */
  current(): Entity[] {
    const items = this.items ?? [];
    const deletions = this.owner.$work.changes.deletions;
    if (this.#deletionsSeen !== deletions && !this.beforeEdit) {
      this.#deletionsSeen = deletions;
      if (items.some((item) => item.$state.deleted)) this.overwrite(items.filter((item) => !item.$state.deleted));
    }
    return items;
  }

  /** The items as an array that reports changes made to it. */
  live(): Entity[] {
    const items = this.current();
    return (this.#live ??= new Proxy(items, {
      set: (target, key, value) => this.#edit() && Reflect.set(target, key, value),
      deleteProperty: (target, key) => this.#edit() && Reflect.deleteProperty(target, key),
    }));
  }

  has(item: Entity): boolean {
    return (this.#index ??= new Set(this.items)).has(item);
  }

  append(item: Entity, position: number): void {
    touch(this.owner);
    (this.added ??= new Map()).set(item, position);
    this.items?.push(item);
    this.#index?.add(item);
  }

  /** Appends an item that the loaded list has already. */
  repeat(item: Entity): void {
    touch(this.owner);
    this.items?.push(item);
    this.reordered = true;
  }

  /** Removes every occurrence. */
  drop(item: Entity): void {
    touch(this.owner);
    // A list may hold a stored occurrence besides the appended one.
    if (!this.added?.delete(item) || this.allowsDuplicates) (this.removed ??= new Set()).add(item);
    this.#index?.delete(item);
    const items = this.items ?? [];
    for (let at = items.indexOf(item); at >= 0; at = this.allowsDuplicates || this.reordered ? items.indexOf(item, at) : -1)
      items.splice(at, 1);
  }

  /** In place, because the live array must stay the same one. */
  overwrite(wanted: readonly Entity[]): void {
    const items = (this.items ??= []);
    items.length = wanted.length;
    wanted.forEach((item, index) => (items[index] = item));
    this.#index = undefined;
  }

  /** Undoes what was done directly to the live array, and tells what that was. */
  takeEdit(): { before: readonly Entity[]; after: readonly Entity[] } {
    const after = [...(this.items ?? [])];
    const before = this.beforeEdit ?? after;
    this.beforeEdit = undefined;
    this.overwrite(before);
    return { before, after };
  }

  written(): void {
    this.added = this.removed = undefined;
    this.reordered = this.changedHere = false;
  }

  #edit(): true {
    if (!this.beforeEdit && this.owner.$state.values[this.property.slot] === this) {
      this.beforeEdit = (this.items ?? this.#expired)?.slice();
      this.owner.$work.changes.edited.add(this);
    }
    return true;
  }
}

export function membersOf(owner: Entity, property: Property): Members {
  return (owner.$state.values[property.slot] ??= new Members(owner, property)) as Members;
}

/** Those of an entity's collections that have been used. */
export function usedCollections(owner: Entity): Members[] {
  const { type, values } = owner.$state;
  return type.relations.map((property) => values[property.slot]).filter((value) => value instanceof Members);
}
