/** The time by which jobs fall due. Tests move it ahead instead of waiting. */
export class Clock {
  #offset = 0;
  #stoppedAt: number | undefined;

  /** Milliseconds since 1970. */
  now(): number {
    return (this.#stoppedAt ?? Date.now()) + this.#offset;
  }

  advance(milliseconds: number): void {
    this.#offset += milliseconds;
  }

  stop(): void {
    this.#stoppedAt ??= Date.now();
  }

  /** Goes on from where it stopped. */
  resume(): void {
    this.#offset = this.now() - Date.now();
    this.#stoppedAt = undefined;
  }
}
