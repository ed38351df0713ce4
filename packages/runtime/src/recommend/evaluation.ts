import { hash } from 'node:crypto';
import type { Method } from './definition.ts';
import { Matrix, type Preference } from './matrix.ts';
import { rankByItems, rankForItems, rankForUsers, type Ranking } from './ranking.ts';

export interface Split {
  readonly training: readonly Preference[];
  /** For each user, the held-back items that they value at least as much as their mean. */
  readonly wanted: ReadonlyMap<string, ReadonlySet<string>>;
}

export interface Quality {
  readonly precision: number;
  readonly recall: number;
}

const heldShare = 0.2;
const shown = 10;

/** Holds back a fifth of each user's preferences, and at least one of two. A hash chooses them, so the same data splits the same way. */
export function holdBack(preferences: readonly Preference[]): Split {
  const { users, items, byUser } = new Matrix(preferences);
  const wanted = new Map<string, Set<string>>();
  const training = users.flatMap((user, number) => {
    const { indexes = [], values = [] } = byUser[number] ?? {};
    const own = indexes
      .map((item, at): Preference => [user, items[item] ?? '', values[at] ?? 0])
      .map((preference) => ({ preference, lot: hash('sha256', `${user} ${preference[1]}`) }))
      .sort((a, b) => (a.lot < b.lot ? -1 : 1))
      .map(({ preference }) => preference);
    const held = own.splice(0, own.length < 2 ? 0 : Math.max(1, Math.round(own.length * heldShare)));
    const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
    const liked = held.filter(([, , value]) => value >= mean - 1e-9).map(([, item]) => item);
    if (liked.length > 0) wanted.set(user, new Set(liked));
    return own;
  });
  return { training, wanted };
}

/** Of the first ten recommendations, as means over the users who want something. Zero where there are none. */
export function qualityOf({ wanted }: Split, rankings: ReadonlyMap<string, Ranking>): Quality {
  let [precision, recall] = [0, 0];
  for (const [user, items] of wanted) {
    const hits = (rankings.get(user) ?? []).slice(0, shown).filter(([item]) => items.has(item)).length;
    precision += hits / shown / wanted.size;
    recall += hits / items.size / wanted.size;
  }
  return { precision, recall };
}

export async function evaluate(split: Split, method: Method): Promise<Quality> {
  const matrix = new Matrix(split.training);
  if (method.type !== 'Item') return qualityOf(split, await rankForUsers(matrix, method));
  const alike = await rankForItems(matrix, method);
  const rankings = matrix.users.map((user, number): [string, Ranking] => {
    const { indexes = [], values = [] } = matrix.byUser[number] ?? {};
    return [user, rankByItems(user, new Map(indexes.map((item, at) => [matrix.items[item] ?? '', values[at] ?? 0])), alike)];
  });
  return qualityOf(split, new Map(rankings));
}
