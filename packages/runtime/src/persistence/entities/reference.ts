import type { Property } from '../model/types.ts';
import type { Entity } from './entity.ts';
import { setReference } from './relations.ts';

/** A property that holds one entity or none. */
export class Reference<E extends Entity> {
  readonly #owner: Entity;
  readonly #property: Property;

  constructor(owner: Entity, property: Property) {
    this.#owner = owner;
    this.#property = property;
  }

  /** Known without loading the entity. */
  get id(): string | null {
    const held = this.#owner.$state.values[this.#property.slot] as Entity | string | null;
    return typeof held === 'string' ? held : (held?.id ?? null);
  }

  /** For a reference that the owner's query followed; see `Query.reads`. */
  get joined(): E | null {
    return this.#owner.$state.values[this.#property.slot] as E | null;
  }

  get(): Promise<E | null> {
    return Promise.resolve(this.#owner.$work.loader.reference(this.#owner, this.#property) as Promise<E | null> | E | null);
  }

  set(value: E | null): Promise<void> {
    return setReference(this.#owner, this.#property, value ?? null);
  }
}
