/** A `recommend` block. `user`, `item` and `value` name stored properties of the relation `entity`. */
export interface Recommender {
  readonly entity: string;
  readonly user: string;
  readonly item: string;
  readonly value?: string;
  readonly similarity: 'Euclidean' | 'Pearson' | 'Loglikelihood' | 'Tanimoto';
  /** So many of the most similar, or all whose similarity reaches the threshold. */
  readonly neighbourhood: { readonly nearest: number } | { readonly threshold: number };
  readonly type: 'User' | 'Item' | 'Both';
  readonly everyMilliseconds: number;
}
