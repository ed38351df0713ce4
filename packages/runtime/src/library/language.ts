import type { Awaitable } from '../definition.ts';
import { Entity, type EntityClass } from '../persistence/index.ts';
import { unlessNull } from '../values/index.ts';

/** What a model's `throw` throws. */
export class Thrown extends Error {
  readonly value: unknown;

  constructor(value: unknown) {
    super(`A ${value instanceof Entity ? value.$type.name : 'value'} was thrown, and nothing caught it.`);
    this.value = value;
  }
}

type Class<T> = abstract new (...args: never[]) => T;

/** The thrown value, if a `catch` for `type` takes it. */
export function caught<T>(error: unknown, type: Class<T>): T | null {
  const value = error instanceof Thrown ? error.value : error;
  return value instanceof type ? value : null;
}

/** `type` is a class, or the JavaScript `typeof` of a primitive. */
export function isA(value: unknown, type: Class<unknown> | string): boolean {
  return typeof type === 'string' ? typeof value === type : value instanceof type;
}

export function cast<E extends Entity>(value: unknown, entityClass: EntityClass<E>): E | null {
  if (value === null || value instanceof entityClass) return value as E | null;
  throw new TypeError(`A ${value instanceof Entity ? value.$type.name : typeof value} cannot be cast to ${entityClass.$definition.name}.`);
}

/** Gives `value` after `change` has run: an expression with steps. */
export async function also<T>(value: T, change: (value: T) => Awaitable<unknown>): Promise<T> {
  await change(value);
  return value;
}

/** A `~` escape in a string. It is empty where it meets a null. */
export async function orEmpty(compute: () => Awaitable<string | null>): Promise<string> {
  return (await unlessNull(compute)) ?? '';
}

/** `convert(value)`, and null for null. */
export function ifPresent<T, R>(value: T | null, convert: (value: T) => R): R | null {
  return value === null ? null : convert(value);
}
