import { NullDereference } from './nulls.ts';
import { ValueError } from './value-error.ts';

/** Told by shape, so that values need not depend on persistence. */
export function isEntity(value: unknown): value is { readonly id: string } {
  return typeof value === 'object' && value !== null && '$type' in value && 'id' in value;
}

/** `==`: dates by time, lists and tuples by items, entities by id. */
export function equal(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (a === null || a === undefined || b === null || b === undefined) return (a ?? null) === (b ?? null);
  if (typeof a !== 'object' || typeof b !== 'object') return false;
  if (a instanceof Date) return b instanceof Date && a.getTime() === b.getTime();
  if (Array.isArray(a)) return Array.isArray(b) && a.length === b.length && a.every((item, index) => equal(item, b[index]));
  return isEntity(a) && isEntity(b) && a.id === b.id;
}

/** Negative if `a` comes first, positive if `b` does. Strings go by UTF-16 code unit, as in Java. */
export function compare(a: unknown, b: unknown): number {
  const left = orderKey(a);
  const right = orderKey(b);
  return left < right ? -1 : left > right ? 1 : 0;
}

function orderKey(value: unknown): number | string {
  if (typeof value === 'number' || typeof value === 'string') return value;
  if (value === null || value === undefined) throw new NullDereference();
  if (typeof value === 'boolean' || value instanceof Date) return Number(value);
  if (isEntity(value)) return value.id;
  throw new ValueError('Only numbers, strings, booleans, dates and entities have an order.');
}

/** Gives each value a key for a `Map` or `Set`, such that equal values share theirs. */
export class Keys {
  private readonly representatives = new Map<string | number, unknown>();
  private readonly arrays: unknown[] = [];

  of(value: unknown): unknown {
    if (typeof value !== 'object' || value === null) return value;
    if (Array.isArray(value)) {
      const known = this.arrays.find((other) => equal(other, value));
      if (!known) this.arrays.push(value);
      return known ?? value;
    }
    const identity = value instanceof Date ? value.getTime() : isEntity(value) ? value.id : undefined;
    if (identity === undefined) return value;
    if (!this.representatives.has(identity)) this.representatives.set(identity, value);
    return this.representatives.get(identity);
  }
}
