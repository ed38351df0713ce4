/** Knows whether model code may be running. */
export class Activity {
  #count = 0;
  #observer: ((busy: boolean) => void) | undefined;

  observe(observer: (busy: boolean) => void): void {
    this.#observer = observer;
    observer(this.#count > 0);
  }

  async during<Result>(work: () => Promise<Result>): Promise<Result> {
    if (this.#count++ === 0) this.#observer?.(true);
    try {
      return await work();
    } finally {
      if (--this.#count === 0) this.#observer?.(false);
    }
  }
}
