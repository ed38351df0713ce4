import type { EntityClass } from '../persistence/index.ts';

export type SimilarityName = 'Euclidean' | 'Pearson' | 'Loglikelihood' | 'Tanimoto';

/** How recommendations are computed. */
export interface Method {
  readonly similarity: SimilarityName;
  readonly neighbourhood: { readonly nearest: number } | { readonly threshold: number };
  readonly type: 'User' | 'Item' | 'Both';
}

/** A `recommend` block. `user`, `item` and `value` name properties of `entity`. */
export interface Recommender extends Method {
  readonly entity: EntityClass;
  readonly user: string;
  readonly item: string;
  readonly value?: string;
  /** Milliseconds between rebuilds. */
  readonly every: number;
}
