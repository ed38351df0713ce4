import { setTimeout } from 'node:timers/promises';
import { must } from '../values/nulls.ts';

export interface Hooks {
  /** Runs before each operation that may reach the server. */
  beforeRequest?: () => unknown;
  /** Runs when what came of such an operation has settled. */
  afterRequest?: () => unknown;
  /** Replaces what `sleep` does. */
  pause?: (milliseconds: number) => unknown;
  /** An address of the application under test. Without it, the first address that a driver opens is taken for that. */
  origin?: string;
}

/** For the test runner to set. */
export const hooks: Hooks = {};

export async function sleep(milliseconds: number | null): Promise<void> {
  await (hooks.pause ?? setTimeout)(Math.max(0, must(milliseconds)));
}
