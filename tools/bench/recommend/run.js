// How well each method finds held-back ratings, beside recommending the most popular items to all.
// Usage: node tools/bench/recommend/run.js RATINGS, a file of `user item value` lines such as MovieLens's u.data or ratings.csv
import { readFileSync } from 'node:fs';
import { cpus, loadavg } from 'node:os';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const [path] = process.argv.slice(2);
if (!path) {
  console.error('Name a file with a user, an item and a value on each line, separated by tabs, commas or ::.');
  process.exit(2);
}
const preferences = readFileSync(path, 'utf8')
  .split(/\r?\n/)
  .map((line) => line.split(/\t|,|::/))
  .map(([user, item, value]) => [user, item, Number.parseFloat(value)])
  .filter(([, , value]) => Number.isFinite(value));

const resolveDir = fileURLToPath(new URL('../../../packages/runtime/src/recommend', import.meta.url));
const contents = "export * from './evaluation.ts'; export * from './matrix.ts';";
const { outputFiles } = await build({ stdin: { contents, resolveDir }, bundle: true, format: 'esm', platform: 'node', write: false });
const { evaluate, holdBack, Matrix, qualityOf } = await import(`data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`);

const split = holdBack(preferences);
const { users, items, byUser, byItem } = new Matrix(split.training);
console.log(
  `${preferences.length} ratings, ${users.length} users, ${items.length} items; ${cpus()[0].model}, load ${loadavg()[0].toFixed(1)}\n`,
);
console.log('| Method | Precision | Recall | CPU seconds |\n| --- | --- | --- | --- |');

async function row(name, measure) {
  const before = process.cpuUsage();
  const { precision, recall } = await measure();
  const { user, system } = process.cpuUsage(before);
  console.log(`| ${name} | ${precision.toFixed(3)} | ${recall.toFixed(3)} | ${((user + system) / 1e6).toFixed(1)} |`);
}

function mostPopular(popularity) {
  const order = items.map((_, item) => [item, popularity(byItem[item])]).sort((a, b) => b[1] - a[1]);
  const unseen = (own) => order.filter(([item]) => !own.has(item)).map(([item, score]) => [items[item], score]);
  return qualityOf(split, new Map(users.map((id, user) => [id, unseen(new Set(byUser[user].indexes))])));
}

await row('Most popular, by number of ratings', () => mostPopular(({ values }) => values.length));
await row('Most popular, by sum of ratings', () => mostPopular(({ values }) => values.reduce((sum, value) => sum + value, 0)));
for (const similarity of ['Loglikelihood', 'Tanimoto', 'Euclidean', 'Pearson']) {
  const method = (type, neighbourhood) => () => evaluate(split, { similarity, neighbourhood, type });
  await row(`${similarity}, 9 nearest users`, method('User', { nearest: 9 }));
  await row(`${similarity}, 50 nearest users`, method('User', { nearest: 50 }));
  await row(`${similarity}, threshold 0.1`, method('User', { threshold: 0.1 }));
  await row(`${similarity}, item-based`, method('Item', { nearest: 9 }));
}
