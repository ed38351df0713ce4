import type { Context } from '../context.ts';
import { ValidationException, violationsOf } from './validation.ts';

export function flush(cx: Context): Promise<void> {
  return cx.work.flush();
}

/** The request goes on, but none of its changes are kept. */
export function rollback(cx: Context): void {
  cx.discard = true;
}

/** The action fails, and the page is shown again with what was typed. */
export function cancel(cx: Context): void {
  cx.page.feedback.cancelled = true;
}

/** Gives the broken rules, if any; then the changes are undone instead. */
export async function commitAndStartNewTransaction(cx: Context): Promise<ValidationException[]> {
  const violations = await violationsOf(() => cx.commit());
  if (violations.length > 0) await cx.rollback();
  return violations.map(({ message }) => new ValidationException(message));
}

export function rollbackAndStartNewTransaction(cx: Context): Promise<void> {
  return cx.rollback();
}
