import { DatabaseUnavailable } from '../errors.ts';

/** How long a turn that has written nothing may keep others waiting, in milliseconds. */
const patience = 50;

export interface Turn {
  /** Taken in case of a write. It is lost if it keeps others waiting. */
  tentative: boolean;
}

/** SQLite has one writer at a time. Those of this process wait here, in order, without blocking the event loop. */
export class WriteQueue {
  readonly #timeout: number;
  readonly #waiting = new Map<Turn, () => void>();
  #holder: Turn | undefined;
  #eviction: NodeJS.Timeout | undefined;

  constructor(timeout: number) {
    this.#timeout = timeout;
  }

  holds(turn: Turn): boolean {
    return this.#holder === turn;
  }

  /** A tentative turn never waits long: it goes on without the queue, and queues again if it does write. */
  async take(turn: Turn): Promise<void> {
    if (!this.#holder) {
      this.#holder = turn;
      return;
    }
    await new Promise<void>((resolve, reject) => {
      const giveUp = (): void => {
        this.#waiting.delete(turn);
        if (turn.tentative) resolve();
        else reject(new DatabaseUnavailable(`Waited ${this.#timeout} ms for another transaction to finish writing to the database.`));
      };
      const timer = setTimeout(giveUp, turn.tentative ? Math.min(this.#timeout, 10 * patience) : this.#timeout);
      this.#waiting.set(turn, () => {
        clearTimeout(timer);
        resolve();
      });
      this.#watch();
    });
  }

  release(turn: Turn): void {
    if (this.#holder !== turn) return;
    clearTimeout(this.#eviction);
    this.#holder = this.#eviction = undefined;
    const [next] = this.#waiting;
    if (!next) return;
    this.#waiting.delete(next[0]);
    this.#holder = next[0];
    next[1]();
    this.#watch();
  }

  #watch(): void {
    const holder = this.#holder;
    if (!holder?.tentative || this.#eviction || this.#waiting.size === 0) return;
    this.#eviction = setTimeout(() => holder.tentative && this.release(holder), patience);
  }
}
