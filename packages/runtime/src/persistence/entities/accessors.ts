import { isTemporal } from '../model/codecs.ts';
import { isCollection, type Property } from '../model/types.ts';
import { Collection } from './collection.ts';
import type { Entity } from './entity.ts';
import { Reference } from './reference.ts';
import { assign } from './state.ts';

/** Generated classes only declare their fields. As accessors they report each change, so no flush has to search for changes. */
export function defineAccessor(prototype: object, property: Property): void {
  Object.defineProperty(prototype, property.field, { configurable: true, ...accessor(property) });
}

function accessor(property: Property): PropertyDescriptor & ThisType<Entity> {
  const { slot, codec, name } = property;
  if (property.transient) {
    const many = isCollection(property) || property.many;
    return {
      get() {
        return many && this.$state.values[slot] === codec.blank ? (this.$state.values[slot] = []) : this.$state.values[slot];
      },
      set(value: unknown) {
        this.$state.values[slot] = value;
      },
    };
  }
  if (property.type === 'Reference' || isCollection(property)) {
    const handle = property.type === 'Reference' ? Reference : Collection;
    return {
      get() {
        // Looked up, because a class may serve in several schemas.
        return new handle(this, this.$state.type.properties.get(name) ?? property);
      },
    };
  }
  function set(this: Entity, value: unknown): void {
    assign(this, slot, value ?? null);
  }
  if (isTemporal(codec)) {
    return {
      get() {
        return (this.$state.values[slot] = codec.decode(this.$state.values[slot]));
      },
      set,
    };
  }
  return {
    get() {
      return this.$state.values[slot];
    },
    set,
  };
}
