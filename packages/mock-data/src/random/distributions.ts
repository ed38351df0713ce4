import type { Random } from './random.ts';

/** A bell curve around the middle of the range, which spans six standard deviations. Values outside it are drawn again. */
export function normal(random: Random, min: number, max: number): number {
  for (;;) {
    const deviations = Math.sqrt(-2 * Math.log(1 - random.next())) * Math.cos(2 * Math.PI * random.next());
    if (Math.abs(deviations) <= 3) return Math.min(max, Math.max(min, (min + max) / 2 + (deviations * (max - min)) / 6));
  }
}

/** Gives indexes in proportion to their weights. */
export function weighted(weights: readonly number[]): (random: Random) => number {
  let total = 0;
  const limits = weights.map((weight) => (total += weight));
  const last = weights.findLastIndex((weight) => weight > 0);
  return (random) => {
    const point = random.next() * total;
    for (let index = 0; index < last; index++) if (point < (limits[index] ?? 0)) return index;
    return last;
  };
}
