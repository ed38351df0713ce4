import { setImmediate } from 'node:timers/promises';
import type { Method } from './definition.ts';
import type { Matrix } from './matrix.ts';
import { Neighbours, rounded, type Scored } from './neighbours.ts';
import { similarities } from './similarities.ts';

/** Items by id, the best first. */
export type Ranking = readonly Scored<string>[];

/** How many items are kept for each user and each item. */
const longestRanking = 100;

const sliceMilliseconds = 10;

/** User-based: an item scores each neighbour's value for it, times that neighbour's weight. */
export function rankForUsers(matrix: Matrix, { similarity, neighbourhood }: Method): Promise<Map<string, Ranking>> {
  const neighbours = new Neighbours(matrix.byUser, matrix.byItem, similarities[similarity]);
  const { nearest = Infinity, threshold = 0 }: { nearest?: number; threshold?: number } = neighbourhood;
  return forEach(matrix.users, (user, id) => {
    const scores = new Map<number, number>();
    for (const [other, weight] of neighbours.of(user, threshold).slice(0, nearest)) {
      const { indexes = [], values = [] } = matrix.byUser[other] ?? {};
      indexes.forEach((item, at) => scores.set(item, (scores.get(item) ?? 0) + weight * (values[at] ?? 0)));
    }
    // Where users are items too, as among friends, nobody is recommended to themselves.
    for (const known of [...(matrix.byUser[user]?.indexes ?? []), matrix.itemNumbers.get(id) ?? -1]) scores.delete(known);
    return named(matrix, best(scores));
  });
}

/** The items that are most like each item. */
export function rankForItems(matrix: Matrix, { similarity, neighbourhood }: Method): Promise<Map<string, Ranking>> {
  const neighbours = new Neighbours(matrix.byItem, matrix.byUser, similarities[similarity]);
  const threshold = 'threshold' in neighbourhood ? neighbourhood.threshold : 0;
  return forEach(matrix.items, (item) => named(matrix, neighbours.of(item, threshold).slice(0, longestRanking)));
}

/** Item-based: an item scores the user's value for each item that it is like, times its weight there. */
export function rankByItems(user: string, own: ReadonlyMap<string, number>, alike: ReadonlyMap<string, Ranking>): Ranking {
  const scores = new Map<string, number>();
  for (const [item, value] of own) {
    for (const [other, weight] of alike.get(item) ?? []) scores.set(other, (scores.get(other) ?? 0) + weight * value);
  }
  for (const known of [...own.keys(), user]) scores.delete(known);
  return best(scores);
}

function best<Key extends string | number>(scores: ReadonlyMap<Key, number>): Scored<Key>[] {
  const scored = [...scores].map(([key, score]): Scored<Key> => [key, rounded(score)]).filter(([, score]) => score >= 0);
  return scored.sort((a, b) => b[1] - a[1] || (a[0] < b[0] ? -1 : 1)).slice(0, longestRanking);
}

function named({ items }: Matrix, scored: readonly Scored[]): Ranking {
  return scored.map(([item, score]) => [items[item] ?? '', score]);
}

/** In slices, between which requests are served. */
async function forEach(ids: readonly string[], rank: (index: number, id: string) => Ranking): Promise<Map<string, Ranking>> {
  const rankings = new Map<string, Ranking>();
  let since = performance.now();
  for (const [index, id] of ids.entries()) {
    rankings.set(id, rank(index, id));
    if (performance.now() - since > sliceMilliseconds) since = await setImmediate().then(() => performance.now());
  }
  return rankings;
}
