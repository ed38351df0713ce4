// How the CPU time of selective queries grows when the table has ten times the rows, on SQLite.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { importSource } from '../support/bundle.js';
import { cpuTime, figure, interleave, times } from '../support/rounds.js';

const rows = 1_000_000;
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

export default async function ({ scratch, options: { rounds = 9 }, report }) {
  const { App, Entity, Searcher } = await importSource(scratch, 'packages/runtime/src/index.ts');
  class Article extends Entity {
    static $definition = { name: 'Article', properties: { title: { type: 'String' }, year: { type: 'Int' } } };
  }
  const fields = [
    { name: 'title', kind: 'text', isDefault: true },
    { name: 'year', kind: 'number' },
  ];
  const definition = { name: 'bench', entities: [Article], pages: [], templates: [], search: { mappings: [{ entity: Article, fields }] } };
  const open = (name) => App.open(definition, { folder: scratch, databaseUrl: `sqlite:${join(scratch, name)}` });
  async function fill(app, size) {
    for (let start = 0; start < size; start += 10_000) {
      const batch = Array.from({ length: 10_000 }, (_, n) => row(start + n));
      await app.transaction(({ work }) => work.bulkInsert(Article, ['title', 'year'], batch));
    }
  }

  const [small, large] = [await open('small.db'), await open('large.db')];
  await fill(small, rows / 10);
  const filling = await cpuTime(() => fill(large, rows));
  report({ work: 'inserting and indexing 1,000,000 rows', figures: `${figure((rows * 1000) / filling)} rows/s` });
  for (const [name, prepare] of Object.entries(queries)) {
    const search = async (cx) => assert.equal((await prepare(new Searcher(cx, Article)).results()).length, needles);
    const tenTimes = async (app) => {
      for (let turn = 0; turn < 10; turn++) await app.transaction(search, { write: false });
    };
    const subjects = {
      large: async () => (await cpuTime(() => tenTimes(large))) / 10,
      small: async () => (await cpuTime(() => tenTimes(small))) / 10,
    };
    await interleave(10, subjects);
    const results = await interleave(rounds, subjects);
    report({ work: `${name} in 1,000,000 rows`, against: '100,000 rows', ...times(results.large, results.small), atMost: 3 });
  }
  for (const app of [small, large]) await app.close();
}
