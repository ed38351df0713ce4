import { must } from '../nulls.ts';

export class JavaMedianList {
  readonly #values: number[] = [];

  insert(value: number | null): void {
    this.#values.push(must(value));
  }

  /** Zero if there are no values. */
  median(): number {
    const sorted = this.#values.sort((a, b) => a - b);
    const [low = 0, high = 0] = [sorted[(sorted.length - 1) >> 1], sorted[sorted.length >> 1]];
    return Math.fround((low + high) / 2);
  }
}

export const JavaLongToFloat = {
  longToFloat: (value: number | null): number => Math.fround(must(value)),
};
