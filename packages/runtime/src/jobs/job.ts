import type { Context } from '../context.ts';

export interface NewJob {
  readonly kind: string;
  /** Anything that JSON can hold. */
  readonly payload?: unknown;
  /** By default now. */
  readonly due?: Date | number;
  /** At most 255 characters. Only one job has a key at a time, and `cancel` finds it by that. */
  readonly key?: string;
  /** Whether a job that has the key already stays, instead of being replaced. */
  readonly keepExisting?: boolean;
}

export interface Job {
  readonly id: string;
  readonly kind: string;
  readonly key: string | null;
  readonly due: number;
  /** From 1. */
  readonly attempt: number;
}

export interface JobHandler<Payload = unknown> {
  /** Its changes commit once, together with the job's removal. What it does outside the database is repeated after a failure. */
  run(cx: Context, payload: Payload, job: Job): Promise<unknown>;
  /** Commits with the job's removal, after the last attempt. Without it the job stays in the table with its error, never due again. */
  giveUp?(cx: Context, payload: Payload, error: unknown, job: Job): Promise<unknown>;
  /** By default 5. */
  readonly maxAttempts?: number;
  /** Milliseconds to wait after that attempt has failed. By default 2 seconds, and four times as long each time, up to an hour. */
  backOff?(attempt: number): number;
}
