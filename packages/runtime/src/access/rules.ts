import type { Context } from '../context.ts';
import type { Awaitable } from '../definition.ts';
import type { Entity } from '../persistence/index.ts';
import { equal, holds } from '../values/index.ts';

interface Guarded<Arguments extends unknown[]> {
  rule?(cx: Context, ...args: Arguments): Awaitable<boolean | null>;
}

export function permits<Arguments extends unknown[]>(cx: Context, guarded: Guarded<Arguments>, args: Arguments): Awaitable<boolean> {
  return guarded.rule ? inRule(cx, () => holds(() => guarded.rule?.(cx, ...args) ?? null)) : true;
}

export async function inRule<T>(cx: Context, decide: () => Promise<T>): Promise<T> {
  cx.ruleDepth++;
  try {
    return await decide();
  } finally {
    cx.ruleDepth--;
  }
}

/** `==` on entities. In a rule two nulls are not equal, or `note.owner == principal` would give ownerless notes to anyone. */
export function sameEntity(cx: Context, a: Entity | null, b: Entity | null): boolean {
  return a === null ? b === null && cx.ruleDepth === 0 : equal(a, b);
}
