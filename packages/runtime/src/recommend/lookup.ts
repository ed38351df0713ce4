import { isVisible } from '../access/visibility.ts';
import type { Context } from '../context.ts';
import { q, type Entity, type EntityClass } from '../persistence/index.ts';
import type { Recommender } from './definition.ts';
import { evaluate, holdBack } from './evaluation.ts';
import { meansByItem } from './matrix.ts';
import { rankByItems, type Ranking } from './ranking.ts';
import { readPreferences, readRankings } from './store.ts';

export { rebuild } from './rebuild.ts';
export { readBuild } from './store.ts';

/** A user whom the last rebuild could give nothing is served item-based, from the preferences that they have now. */
export async function rankingForUser(cx: Context, recommender: Recommender, user: Entity): Promise<Ranking> {
  const where = q.binary(q.path(`r.${recommender.user}.id`), '=', q.value(user.id));
  const own = meansByItem(await readPreferences(cx, recommender, { where }));
  const stored = (await readRankings(cx, recommender, 'user', [user.id])).get(user.id);
  if (stored) return stored.filter(([item]) => !own.has(item));
  return rankByItems(user.id, own, await readRankings(cx, recommender, 'item', [...own.keys()]));
}

export async function rankingForItem(cx: Context, recommender: Recommender, item: Entity): Promise<Ranking> {
  return (await readRankings(cx, recommender, 'item', [item.id])).get(item.id) ?? [];
}

/** The first that still exist and that the visitor may see. A task has no visitor, and a rule cannot wait for its own answer. */
export async function firstItems<E extends Entity>(cx: Context, itemClass: EntityClass<E>, ranking: Ranking, most: number): Promise<E[]> {
  const items: E[] = [];
  const seesAll = !cx.request || cx.ruleDepth > 0;
  const step = Math.max(10, 2 * most);
  for (let start = 0; start < ranking.length && items.length < most; start += step) {
    const ids = ranking.slice(start, start + step).map(([id]) => id);
    for (const item of await cx.work.getMany(itemClass, ids)) {
      if (items.length < most && (seesAll || (await isVisible(cx, item)))) items.push(item);
    }
  }
  return items;
}

export async function statistics(cx: Context, recommender: Recommender): Promise<string> {
  const { precision, recall } = await evaluate(holdBack(await readPreferences(cx, recommender)), recommender);
  return `${precision.toFixed(4)} :: ${recall.toFixed(4)}`;
}
