// How the time of selective queries grows when the table has ten times the rows, on SQLite, in CPU time.
// Usage: node tools/bench/search/run.js [rows, default 1000000]
import assert from 'node:assert/strict';
import { mkdtempSync, rmSync } from 'node:fs';
import { cpus, loadavg, tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { build } from 'esbuild';

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const outfile = path('../../../node_modules/.cache/bench-search.mjs');
await build({
  entryPoints: [path('../../../packages/runtime/src/index.ts')],
  outfile,
  bundle: true,
  packages: 'external',
  format: 'esm',
  platform: 'node',
});
const { App, Entity, Searcher } = await import(pathToFileURL(outfile));

class Article extends Entity {
  static $definition = { name: 'Article', properties: { title: { type: 'String' }, year: { type: 'Int' } } };
}
const fields = [
  { name: 'title', kind: 'text', isDefault: true },
  { name: 'year', kind: 'number' },
];
const definition = { name: 'bench', entities: [Article], pages: [], templates: [], search: { mappings: [{ entity: Article, fields }] } };

const rows = Number(process.argv[2] ?? 1_000_000);
const needles = 20;
/** Every row has `common`. Only the first hundredth has the needles, so both sizes give the same results. */
const row = (n) => [
  `common w${n % 4999} w${(n * 7) % 997}${n < rows / 100 && n % (rows / 100 / needles) === 0 ? ' rare needle' : ''}`,
  1900 + (n % 120),
];

const queries = {
  'a rare word': (searcher) => searcher.query('needle'),
  'a phrase': (searcher) => searcher.query('"rare needle"'),
  'a prefix': (searcher) => searcher.query('need*'),
  'a rare and a common word': (searcher) => searcher.query('+needle +common'),
  'a word and a range, sorted': (searcher) => searcher.query('+needle +year:[1900 TO *]').sortDesc('year'),
};

async function cpuTime(action) {
  const start = process.cpuUsage();
  await action();
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1000;
}

async function fill(app, from, to) {
  for (let start = from; start < to; start += 10_000) {
    const batch = Array.from({ length: Math.min(10_000, to - start) }, (_, n) => row(start + n));
    await app.transaction(({ work }) => work.bulkInsert(Article, ['title', 'year'], batch));
  }
}

/** The median of 15 rounds of 10 queries, after as many to warm up. */
async function measure(app) {
  const times = {};
  for (const [name, prepare] of Object.entries(queries)) {
    const search = async (cx) => assert.equal((await prepare(new Searcher(cx, Article)).results()).length, needles);
    const round = async () => {
      for (let turn = 0; turn < 10; turn++) await app.transaction(search, { write: false });
    };
    const rounds = [];
    for (let turn = 0; turn < 30; turn++) rounds.push((await cpuTime(round)) / 10);
    times[name] = rounds.slice(15).sort((a, b) => a - b)[7];
  }
  return times;
}

const folder = mkdtempSync(join(tmpdir(), 'bench-search-'));
const app = await App.open(definition, { folder, databaseUrl: `sqlite:${join(folder, 'bench.db')}` });
try {
  await fill(app, 0, rows / 10);
  const small = await measure(app);
  const filling = await cpuTime(() => fill(app, rows / 10, rows));
  const large = await measure(app);
  console.log(`${cpus()[0].model}, ${cpus().length} cores, load ${loadavg()[0].toFixed(1)}, Node ${process.version}`);
  for (const name of Object.keys(queries)) {
    console.log(
      `${name}: ${small[name].toFixed(2)} ms at ${rows / 10} rows, ${large[name].toFixed(2)} ms at ${rows}: ${(large[name] / small[name]).toFixed(2)}×`,
    );
  }
  console.log(`Inserted and indexed ${Math.round((rows * 900) / filling)} rows in a second.`);
} finally {
  await app.close();
  rmSync(folder, { recursive: true });
}
