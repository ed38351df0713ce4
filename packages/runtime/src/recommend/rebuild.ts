import type { App } from '../app.ts';
import { Context } from '../context.ts';
import { enqueue, scheduleTasks } from '../jobs/index.ts';
import type { Recommender } from './definition.ts';
import { Matrix, type Preference } from './matrix.ts';
import { rankForItems, rankForUsers, type Ranking } from './ranking.ts';
import { readBuild, readPreferences, writeBuild, type Side } from './store.ts';

const signatureOf = ({ user, item, value, similarity, neighbourhood, type }: Recommender): string =>
  JSON.stringify([user, item, value, similarity, neighbourhood, type]);

export async function rebuild(cx: Context, recommender: Recommender, read = () => readPreferences(cx, recommender)): Promise<void> {
  const started = Date.now();
  const matrix = new Matrix(await read());
  const sides = new Map<Side, Map<string, Ranking>>();
  if (recommender.type !== 'Item') sides.set('user', await rankForUsers(matrix, recommender));
  if (recommender.type !== 'User') sides.set('item', await rankForItems(matrix, recommender));
  const signature = matrix.users.length > 0 ? signatureOf(recommender) : '';
  await writeBuild(cx, recommender, { signature, started, milliseconds: Date.now() - started }, sides);
}

/** Each block is a recurring task. One that has data and no result for its present settings is also rebuilt at once. */
export async function scheduleRebuilds(app: App, recommenders: readonly Recommender[]): Promise<void> {
  for (const recommender of recommenders) {
    const name = `recommend ${recommender.entity.$definition.name}`;
    const run = (cx: Context): Promise<void> => rebuild(cx, recommender, () => readAside(app, recommender));
    await scheduleTasks(app, [{ name, every: () => recommender.every, run }]);
    app.jobs.handle(name, { run });
    await app.transaction(async (cx) => {
      if ((await readBuild(cx, recommender))?.signature === signatureOf(recommender)) return;
      if ((await readPreferences(cx, recommender, { limit: 1 })).length > 0) await enqueue(cx, { kind: name, key: name });
    });
  }
}

/** On SQLite a job's own first read would keep every writer waiting until the computing is done. */
async function readAside(app: App, recommender: Recommender): Promise<Preference[]> {
  const cx = new Context(app);
  try {
    return await readPreferences(cx, recommender);
  } finally {
    await cx.work.close();
  }
}
