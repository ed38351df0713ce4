import type { App } from '../app.ts';
import { attempt, leaseMilliseconds } from './attempt.ts';
import type { JobHandler } from './job.ts';
import { firstInLine, updateIfUnclaimed } from './table.ts';

/** How often to look for jobs that other instances added or abandoned. */
const pollMilliseconds = 1000;
/** Jobs at once in one instance. Fewer than the connections in the pool, which requests need too. */
const concurrency = 4;

/** This instance's share in working off the job table. It leaves alone the kinds that it has no handler for. */
export class JobQueue {
  readonly #app: App;
  readonly #handlers = new Map<string, JobHandler>();
  readonly #running = new Set<Promise<void>>();
  /** Claims are made one after another. */
  #claiming: Promise<unknown> = Promise.resolve();
  #worker: Promise<void> | undefined;
  #active = false;
  #woken = false;
  #interrupt: (() => void) | undefined;

  constructor(app: App) {
    this.#app = app;
  }

  handle<Payload>(kind: string, handler: JobHandler<Payload>): void {
    this.#handlers.set(kind, handler);
    this.wake();
  }

  start(): void {
    this.#active = true;
    this.#worker ??= this.#work();
  }

  /** Takes no more jobs, and waits for those under way. */
  async stop(): Promise<void> {
    this.#active = false;
    this.wake();
    await this.#worker;
    this.#worker = undefined;
    await Promise.all(this.#running);
  }

  wake(): void {
    this.#woken = true;
    this.#interrupt?.();
  }

  /** Runs jobs, one at a time, until none is due and none is under way in this instance. Needs no `start`. */
  async runDue(): Promise<void> {
    while ((await this.#startNext()) === 0 || this.#running.size > 0) await Promise.all(this.#running);
  }

  async #work(): Promise<void> {
    let failing = false;
    while (this.#active) {
      this.#woken = false;
      let wait = pollMilliseconds;
      try {
        if (this.#running.size < concurrency) wait = await this.#startNext();
        failing = false;
      } catch (error) {
        if (!failing) this.#app.log('warning', 'Could not take a job from the queue', { error });
        failing = true;
      }
      // Even with more to do, requests get their turn: SQLite's statements never yield to the event loop.
      await new Promise<void>((resolve) => {
        if (wait === 0 || this.#woken) return void setImmediate(resolve);
        const timer = setTimeout(resolve, Math.min(wait, pollMilliseconds)).unref();
        this.#interrupt = () => {
          clearTimeout(timer);
          this.#interrupt = undefined;
          setImmediate(resolve);
        };
      });
    }
  }

  /** Returns the milliseconds until it is worth trying again. */
  #startNext(): Promise<number> {
    const result = this.#claiming.then(() => this.#claim());
    this.#claiming = result.catch(() => undefined);
    return result;
  }

  async #claim(): Promise<number> {
    const app = this.#app;
    const rows = this.#handlers.size > 0 ? await firstInLine(app, [...this.#handlers.keys()], concurrency) : [];
    for (const row of rows) {
      const now = app.clock.now();
      if (row.due > now) return row.due - now;
      const handler = this.#handlers.get(row.kind);
      const claimed = await updateIfUnclaimed(app, row, { attempts: row.attempts + 1, locked_until: now + leaseMilliseconds });
      if (!claimed || !handler) continue;
      const running = attempt(app, handler, claimed)
        .catch((error: unknown) => app.log('warning', `Could not record how the job ${row.key ?? row.kind} ended`, { error }))
        .finally(() => {
          this.#running.delete(running);
          this.wake();
        });
      this.#running.add(running);
      return 0;
    }
    return rows.length > 0 ? 0 : Infinity;
  }
}
