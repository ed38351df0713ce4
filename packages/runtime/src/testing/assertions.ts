import type { Context } from '../context.ts';
import { equal, text } from '../values/index.ts';

export class AssertionFailure extends Error {
  override readonly name = 'AssertionFailure';
}

const counts = new WeakMap<Context, number>();

export function assertionCount(cx: Context): number {
  return counts.get(cx) ?? 0;
}

/** `where` is the place in the model. */
export function assert(cx: Context, condition: boolean | null, where: string, message?: string | null, detail?: () => string): void {
  counts.set(cx, assertionCount(cx) + 1);
  if (condition !== true)
    throw new AssertionFailure([`${where}: ${message ?? 'the assertion does not hold'}`, detail?.()].filter(Boolean).join('\n'));
}

const show = (value: unknown): string => (typeof value === 'string' ? JSON.stringify(value) : text(value));

export function assertEqual(cx: Context, left: unknown, right: unknown, where: string, message?: string | null): void {
  assert(cx, equal(left, right), where, message ?? 'these differ', () => `  left:  ${show(left)}\n  right: ${show(right)}`);
}

export function assertDifferent(cx: Context, left: unknown, right: unknown, where: string, message?: string | null): void {
  assert(cx, !equal(left, right), where, message ?? `both are ${show(left)}`);
}
