import { TransactionConflict } from '../persistence/index.ts';

/** An outcome that the diagram foresees, which goes to the boundary event for its code. */
export class ProcessError extends Error {
  override readonly name = 'ProcessError';
  readonly code: string;

  constructor(code: string, message = `The error '${code}' was raised, and no boundary event catches it.`) {
    super(message);
    this.code = code;
  }
}

/** Ends a transaction in which a step failed. When the work is run again, that step is left to a job. */
export class StepFailure extends TransactionConflict {
  constructor(step: string, cause: unknown) {
    super(`The step ${step} failed: ${messageOf(cause)}`, { cause });
  }
}

export function messageOf(error: unknown): string {
  return (error instanceof Error ? error.message : String(error)).slice(0, 2000);
}
