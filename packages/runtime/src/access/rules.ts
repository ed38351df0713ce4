import type { Context } from '../context.ts';
import type { Awaitable } from '../definition.ts';
import type { Entity, Reference } from '../persistence/index.ts';
import { NullDereference } from '../values/index.ts';

interface Guarded<Arguments extends unknown[]> {
  rule?(cx: Context, ...args: Arguments): Awaitable<boolean | null>;
}

export function permits<Arguments extends unknown[]>(cx: Context, guarded: Guarded<Arguments>, args: Arguments): Awaitable<boolean> {
  return guarded.rule ? decide(cx, guarded, args) : true;
}

/** `inRule` and `holds` in one step, as a list may ask for each of its links. */
async function decide<Arguments extends unknown[]>(cx: Context, guarded: Guarded<Arguments>, args: Arguments): Promise<boolean> {
  cx.ruleDepth++;
  try {
    return (await guarded.rule?.(cx, ...args)) === true;
  } catch (error) {
    if (error instanceof NullDereference) return false;
    throw error;
  } finally {
    cx.ruleDepth--;
  }
}

export async function inRule<T>(cx: Context, decide: () => Promise<T>): Promise<T> {
  cx.ruleDepth++;
  try {
    return await decide();
  } finally {
    cx.ruleDepth--;
  }
}

/**
 * `==` on entities. A reference stands for its entity, which then need not be loaded.
 * In a rule two nulls are not equal, or `note.owner == principal` would give ownerless notes to anyone.
 */
export function sameEntity(cx: Context, a: Entity | Reference<Entity> | null, b: Entity | Reference<Entity> | null): boolean {
  const id = a?.id ?? null;
  return id === (b?.id ?? null) && (id !== null || cx.ruleDepth === 0);
}
