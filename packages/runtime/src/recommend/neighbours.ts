import type { Vector } from './matrix.ts';
import { Overlap, type Similarity } from './similarities.ts';

export type Scored<Key = number> = readonly [key: Key, score: number];

/** A similarity of values counts fully from this many common entries, and in proportion below. */
const fullOverlap = 50;

/** Scores that differ only by rounding are ties. */
export const rounded = (score: number): number => Math.round(score * 1e9) / 1e9;

/** Finds, for one of `vectors` at a time, the others that are like it. `crossing` is the same matrix the other way round. */
export class Neighbours {
  readonly #vectors: readonly Vector[];
  readonly #crossing: readonly Vector[];
  readonly #similarity: Similarity;
  readonly #overlaps: Overlap[];

  constructor(vectors: readonly Vector[], crossing: readonly Vector[], similarity: Similarity) {
    this.#vectors = vectors;
    this.#crossing = crossing;
    this.#similarity = similarity;
    this.#overlaps = vectors.map(() => new Overlap());
  }

  /** Those with an entry in common and at least this similarity, with their weights, the heaviest first. */
  of(subject: number, threshold: number): Scored[] {
    const { indexes, values } = this.#vectors[subject] ?? { indexes: [], values: [] };
    const met: number[] = [];
    indexes.forEach((entry, at) => {
      const { indexes: others = [], values: theirs = [] } = this.#crossing[entry] ?? {};
      const own = values[at] ?? 0;
      for (let position = 0; position < others.length; position++) {
        const other = others[position] ?? 0;
        const overlap = this.#overlaps[other];
        if (overlap?.count === 0) met.push(other);
        overlap?.add(own, theirs[position] ?? 0);
      }
    });
    const found: Scored[] = [];
    for (const other of met) {
      const overlap = this.#overlaps[other] ?? new Overlap();
      const similarity = this.#similarity.of(overlap, indexes.length, this.#vectors[other]?.indexes.length ?? 0, this.#crossing.length);
      const trust = this.#similarity.comparesValues ? Math.min(1, overlap.count / fullOverlap) : 1;
      if (other !== subject && rounded(similarity) >= threshold) found.push([other, rounded(similarity * trust)]);
      overlap.clear();
    }
    return found.sort((a, b) => b[1] - a[1] || a[0] - b[0]);
  }
}
