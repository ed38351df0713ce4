import type { Property } from '../model/types.ts';
import type { Entity } from './entity.ts';
import { runHook } from './hooks.ts';
import { membersOf } from './members.ts';
import { addItem, itemsOf, removeItem, replaceItems } from './relations.ts';

/** A property that holds a list or a set of entities. Null items are ignored, and an index out of range does nothing. */
export class Collection<E extends Entity> {
  readonly #owner: Entity;
  readonly #property: Property;

  constructor(owner: Entity, property: Property) {
    this.#owner = owner;
    this.#property = property;
  }

  /** The live array: changes made to it directly are stored too. */
  async get(): Promise<E[]> {
    const members = membersOf(this.#owner, this.#property);
    while (!members.items) await this.#owner.$work.loader.collection(members);
    return members.live() as E[];
  }

  async set(items: readonly (E | null)[] | null): Promise<void> {
    const wanted = [...(items ?? [])];
    if (this.#property.onSet) await runHook(this.#owner, this.#property, 'onSet', items);
    await replaceItems(this.#owner, this.#property, this.#property.type === 'Set' ? [...new Set(wanted)] : wanted);
  }

  async add(item: E | null): Promise<void> {
    if (item) await addItem(this.#owner, this.#property, item);
  }

  async addAll(items: readonly (E | null)[] | null): Promise<void> {
    for (const item of [...(items ?? [])]) await this.add(item);
  }

  /** Removes the first occurrence. */
  async remove(item: E | null): Promise<void> {
    if (!item) return;
    const members = membersOf(this.#owner, this.#property);
    if (members.allowsDuplicates || members.reordered) await this.removeAt((await itemsOf(this.#owner, this.#property)).indexOf(item));
    else await removeItem(this.#owner, this.#property, item);
  }

  removeAt(index: number | null): Promise<void> {
    return this.#splice(index, 1, []);
  }

  async insert(index: number | null, item: E | null): Promise<void> {
    if (item) await this.#splice(index, 0, [item]);
  }

  async setAt(index: number | null, item: E | null): Promise<void> {
    if (item) await this.#splice(index, 1, [item]);
  }

  clear(): Promise<void> {
    return replaceItems(this.#owner, this.#property, []);
  }

  async #splice(index: number | null, count: number, inserted: E[]): Promise<void> {
    const items = await itemsOf(this.#owner, this.#property);
    if (index === null || index < 0 || index + count > items.length) return;
    await replaceItems(this.#owner, this.#property, items.toSpliced(index, count, ...inserted));
  }
}
