import type { Awaitable } from '../definition.ts';
import { ValidationFailure, type Violation } from '../persistence/index.ts';
import { holds, unlessNull } from '../values/index.ts';

export type Assertion = readonly [condition: () => Awaitable<boolean | null>, message: () => Awaitable<string | null>];

export function failure(message: string): ValidationFailure {
  return new ValidationFailure([{ message, properties: [] }]);
}

export async function messageIfBroken([condition, message]: Assertion): Promise<string | undefined> {
  return (await holds(condition)) ? undefined : ((await unlessNull(message)) ?? 'This is not valid.');
}

/** `validate` statements in a row. All are checked, so the visitor sees every message at once. */
export async function validate(...assertions: readonly Assertion[]): Promise<void> {
  const violations: Violation[] = [];
  for (const assertion of assertions) {
    const message = await messageIfBroken(assertion);
    if (message !== undefined) violations.push({ message, properties: [] });
  }
  if (violations.length > 0) throw new ValidationFailure(violations);
}

/** The violations that `attempt` throws, if any. */
export async function violationsOf(attempt: () => Awaitable<unknown>): Promise<readonly Violation[]> {
  try {
    await attempt();
    return [];
  } catch (error) {
    if (error instanceof ValidationFailure) return error.violations;
    throw error;
  }
}

export class ValidationException {
  message: string | null;

  constructor(message: string) {
    this.message = message;
  }

  getErrorMessage(): string | null {
    return this.message;
  }
}

export class ValidationExceptionMultiple {
  exceptions: (ValidationException | null)[] | null;

  constructor(violations: readonly Violation[] = []) {
    this.exceptions = violations.map(({ message }) => new ValidationException(message));
  }
}
