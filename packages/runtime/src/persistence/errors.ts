import type { Entity } from './entities/entity.ts';

export interface Violation {
  readonly message: string;
  readonly entity?: Entity;
  /** The properties at whose fields a form shows the message. */
  readonly properties: readonly string[];
}

/** A change that the model's rules, or the rows already stored, do not allow. */
export class ValidationFailure extends Error {
  override readonly name: string = 'ValidationFailure';
  readonly violations: readonly Violation[];

  constructor(violations: readonly Violation[]) {
    super(violations.map((violation) => violation.message).join(' '));
    this.violations = violations;
  }
}

/** Someone else changed or deleted a row between its loading and its writing. */
export class StaleEntity extends ValidationFailure {
  override readonly name = 'StaleEntity';

  constructor(entity?: Entity) {
    const subject = entity ? `This ${entity.$type.name}` : 'Something that this change depends on';
    super([{ message: `${subject} was changed or deleted by someone else in the meantime.`, entity, properties: [] }]);
  }
}

/** The database gave up on a transaction because of another one. Nothing of it is stored, and running it again may succeed. */
export class TransactionConflict extends Error {
  override readonly name = 'TransactionConflict';
}

/** The database cannot be reached, or no connection became free in time. */
export class DatabaseUnavailable extends Error {
  override readonly name = 'DatabaseUnavailable';
}

/** Whether to run the work again, from its start and in a new unit. */
export function isRetryable(error: unknown): boolean {
  return error instanceof TransactionConflict;
}
