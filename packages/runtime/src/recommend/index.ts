// The functions of a `recommend` block. The rest of this folder loads with the first of them that is called.
import type { Context } from '../context.ts';
import type { Entity, EntityClass } from '../persistence/index.ts';
import { must } from '../values/nulls.ts';
import type { Recommender } from './definition.ts';

const defaultCount = 10;

let loaded: Promise<typeof import('./lookup.ts')> | undefined;
const lookup = (): Promise<typeof import('./lookup.ts')> => (loaded ??= import('./lookup.ts'));

const blockOf = (cx: Context, relation: EntityClass): Recommender =>
  must(cx.app.definition.recommenders?.find(({ entity }) => entity === relation));

type Recommend = <E extends Entity>(
  cx: Context,
  relation: EntityClass,
  item: EntityClass<E>,
  subject: Entity | null,
  most?: number | null,
) => Promise<E[]>;

export const getUserRecommendations: Recommend = async (cx, relation, itemClass, user, most) => {
  const { firstItems, rankingForUser } = await lookup();
  return user ? firstItems(cx, itemClass, await rankingForUser(cx, blockOf(cx, relation), user), most ?? defaultCount) : [];
};

export const getItemRecommendations: Recommend = async (cx, relation, itemClass, item, most) => {
  const { firstItems, rankingForItem } = await lookup();
  return item ? firstItems(cx, itemClass, await rankingForItem(cx, blockOf(cx, relation), item), most ?? defaultCount) : [];
};

export async function reconstructRecommendationCache(cx: Context, relation: EntityClass): Promise<void> {
  await (await lookup()).rebuild(cx, blockOf(cx, relation));
}

export async function getLastExecutionTime(cx: Context, relation: EntityClass): Promise<number> {
  return (await (await lookup()).readBuild(cx, blockOf(cx, relation)))?.milliseconds ?? 0;
}

export async function evaluateIRStats(cx: Context, relation: EntityClass): Promise<string> {
  return (await lookup()).statistics(cx, blockOf(cx, relation));
}
