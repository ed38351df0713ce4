import type { SimilarityName } from './definition.ts';

/** Sums over the entries that two vectors, x and y, have in common. */
export class Overlap {
  count = 0;
  x = 0;
  y = 0;
  xx = 0;
  yy = 0;
  xy = 0;

  add(x: number, y: number): void {
    this.count++;
    this.x += x;
    this.y += y;
    this.xx += x * x;
    this.yy += y * y;
    this.xy += x * y;
  }

  clear(): void {
    this.count = this.x = this.y = this.xx = this.yy = this.xy = 0;
  }
}

export interface Similarity {
  /** At most 1; NaN where it is not defined. `a` and `b` are the vectors' numbers of entries, of `all` that there could be. */
  of(overlap: Overlap, a: number, b: number, all: number): number;
  /** Whether it looks at the common entries alone, so that one of them can make two vectors look the same. */
  readonly comparesValues: boolean;
}

const xLogX = (x: number): number => (x > 0 ? x * Math.log(x) : 0);

/** Less than this share of a sum of squares is rounding error, not variance. */
const noise = 1e-12;

export const similarities: Readonly<Record<SimilarityName, Similarity>> = {
  Euclidean: {
    comparesValues: true,
    of: ({ count, xx, yy, xy }) => 1 / (1 + Math.sqrt(Math.max(0, xx - 2 * xy + yy) / count)),
  },
  Pearson: {
    comparesValues: true,
    of({ count, x, y, xx, yy, xy }) {
      const [spreadX, spreadY] = [count * xx - x * x, count * yy - y * y];
      if (spreadX <= noise * count * xx || spreadY <= noise * count * yy) return NaN;
      return Math.min(1, (count * xy - x * y) / Math.sqrt(spreadX * spreadY));
    },
  },
  Loglikelihood: {
    comparesValues: false,
    of({ count }, a, b, all) {
      // The ratio is also large for two that meet less often than chance would have it, which is no likeness.
      if (count * all <= a * b) return 0;
      const cells = xLogX(count) + xLogX(a - count) + xLogX(b - count) + xLogX(all - a - b + count);
      const margins = xLogX(a) + xLogX(all - a) + xLogX(b) + xLogX(all - b);
      return 1 - 1 / (1 + Math.max(0, 2 * (cells - margins + xLogX(all))));
    },
  },
  Tanimoto: {
    comparesValues: false,
    of: ({ count }, a, b) => count / (a + b - count),
  },
};
