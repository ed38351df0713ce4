const windowMilliseconds = 5 * 60_000;
const maxKeys = 50_000;

/** Counts attempts by key, in this process, and forgets a key five minutes after its first. */
export class Throttle {
  readonly #attempts = new Map<string, { count: number; readonly since: number }>();

  /** Counts an attempt, and says whether it is within `limit`. */
  attempt(key: string, limit: number, now: number = Date.now()): boolean {
    for (const [oldest, { since }] of this.#attempts) {
      if (since > now - windowMilliseconds && this.#attempts.size < maxKeys) break;
      this.#attempts.delete(oldest);
    }
    const attempts = this.#attempts.get(key) ?? { count: 0, since: now };
    this.#attempts.set(key, attempts);
    return ++attempts.count <= limit;
  }

  /** Takes back an attempt that succeeded. */
  forgive(key: string): void {
    const attempts = this.#attempts.get(key);
    if (attempts) attempts.count--;
  }
}
