import type { Kysely } from 'kysely';
import type { App } from '../app.ts';
import type { Context } from '../context.ts';
import { q, type Query, type SystemTables } from '../persistence/index.ts';
import { createOptionalTables } from '../persistence/optional-tables.ts';
import type { Recommender } from './definition.ts';
import type { Preference } from './matrix.ts';
import type { Ranking } from './ranking.ts';

export type Side = 'user' | 'item';

/** What is known of the last rebuild. */
export interface Build {
  /** The block's settings. Empty if there was nothing to learn from. */
  readonly signature: string;
  readonly started: number;
  readonly milliseconds: number;
}

type Tables = { _recommendation: { relation: string; side: Side; subject: string; ranking: string } };

const batchSize = 200;

const nameOf = ({ entity }: Recommender): string => entity.$definition.name;
const settingOf = (recommender: Recommender): string => `recommend ${nameOf(recommender)}`;
const tablesOf = async (cx: Context): Promise<Kysely<SystemTables & Tables>> => (await cx.work.sql()).withTables<Tables>();

export function createTable({ database }: App): Promise<void> {
  const primaryKey = ['relation', 'side', 'subject'];
  const keys = primaryKey.map((name) => ({ name, kind: name === 'relation' ? 'key' : 'id', required: true }) as const);
  return createOptionalTables(database, [{ name: '_recommendation', columns: [...keys, { name: 'ranking', kind: 'text' }], primaryKey }]);
}

/** Rows that lack a user, an item or a value say nothing. */
export async function readPreferences(
  cx: Context,
  recommender: Recommender,
  only: Pick<Query, 'where' | 'limit'> = {},
): Promise<Preference[]> {
  const { entity, user, item, value } = recommender;
  const select = [`${user}.id`, `${item}.id`, ...(value === undefined ? [] : [value])].map((path) => q.path(`r.${path}`));
  const where = q.and(...select.map((term) => q.not(q.isNull(term))), ...(only.where ? [only.where] : []));
  const rows = await cx.work.select<[string, string, number?]>({ from: { r: entity }, select, where, limit: only.limit });
  return rows.map(([userId, itemId, given = 1]) => [userId, itemId, given]);
}

export async function readBuild(cx: Context, recommender: Recommender): Promise<Build | undefined> {
  const row = await (
    await cx.work.sql()
  )
    .selectFrom('_setting')
    .select('value')
    .where('name', '=', settingOf(recommender))
    .executeTakeFirst();
  return row && (JSON.parse(row.value) as Build);
}

export async function readRankings(
  cx: Context,
  recommender: Recommender,
  side: Side,
  ids: readonly string[],
): Promise<Map<string, Ranking>> {
  const rankings = new Map<string, Ranking>();
  const all = (await tablesOf(cx)).selectFrom('_recommendation').select(['subject', 'ranking']);
  for (let start = 0; start < ids.length; start += batchSize) {
    const some = all.where('relation', '=', nameOf(recommender)).where('side', '=', side);
    for (const { subject, ranking } of await some.where('subject', 'in', ids.slice(start, start + batchSize)).execute()) {
      rankings.set(subject, JSON.parse(ranking) as Ranking);
    }
  }
  return rankings;
}

/** Replaces all rankings in the caller's transaction, unless those in place come from later data. */
export async function writeBuild(
  cx: Context,
  recommender: Recommender,
  build: Build,
  sides: Map<Side, Map<string, Ranking>>,
): Promise<void> {
  await cx.work.exclusive();
  const { started = 0 } = (await readBuild(cx, recommender)) ?? {};
  if (started > build.started && started <= Date.now()) return;
  const tables = await tablesOf(cx);
  const relation = nameOf(recommender);
  await tables.deleteFrom('_recommendation').where('relation', '=', relation).execute();
  for (const [side, rankings] of sides) {
    const filled = [...rankings].filter(([, ranking]) => ranking.length > 0);
    for (let start = 0; start < filled.length; start += batchSize) {
      const rows = filled
        .slice(start, start + batchSize)
        .map(([subject, ranking]) => ({ relation, side, subject, ranking: JSON.stringify(ranking) }));
      await tables.insertInto('_recommendation').values(rows).execute();
    }
  }
  await tables.deleteFrom('_setting').where('name', '=', settingOf(recommender)).execute();
  await tables
    .insertInto('_setting')
    .values({ name: settingOf(recommender), value: JSON.stringify(build) })
    .execute();
}
