/** What compiled code knows as `$`. This folder imports nothing from outside itself. */
export * from './calendar.ts';
export * from './date-format.ts';
export * from './numbers.ts';
export * from './strings.ts';

export const maxSteps = 10_000_000;

/** Ends a calculation. A `catch` in the model does not stop it. */
export class Endless extends Error {
  constructor() {
    super(`its loops ran more than ${maxSteps} times`);
  }
}

export function must<T>(value: T | null, what: string): T {
  if (value === null) throw new Error(`${what} is null; test for that first, or give a fallback with ?:`);
  return value;
}

export function item<T>(list: readonly T[], index: number): T {
  if (index < 0 || index >= list.length) throw new Error(`there is no item ${index} in a list of ${list.length}`);
  return list[index] as T;
}

/** `a..b` counts down too; `a..<b` does not. */
export function range(start: number, end: number, included: boolean): number[] {
  const length = included ? Math.abs(end - start) + 1 : Math.max(0, end - start);
  if (length > maxSteps) throw new Endless();
  return Array.from({ length }, (_, index) => (end < start ? start - index : start + index));
}

/** Null, which in Java is of every type. */
export function none<T>(): T {
  return null as T;
}

/** With `===`, TypeScript would narrow types and then reject what Xbase accepts. */
export function same(a: unknown, b: unknown): boolean {
  return a === b;
}

export function itemOrNull<T>(list: readonly T[], index: number): T {
  return list.at(index) ?? none();
}

export function indexOf(list: readonly unknown[], wanted: unknown): number {
  return list.indexOf(wanted);
}

/** What a `catch` in the model gets. */
export function caught(thrown: unknown): Error {
  if (thrown instanceof Endless) throw thrown;
  return thrown instanceof Error ? thrown : new Error(String(thrown));
}
