import fc from 'fast-check';
import { expect, test } from 'vitest';
import { evaluate, holdBack, qualityOf } from '../../src/recommend/evaluation.ts';
import { Matrix, type Preference } from '../../src/recommend/matrix.ts';
import { rankByItems, rankForItems, rankForUsers, type Ranking } from '../../src/recommend/ranking.ts';

const table = { ann: '534.....', bob: '4254....', cy: '53..2...', dee: '152.53..', eve: '..45..2.', fay: '....4451', gus: '2....145' };
const ratings = Object.entries(table).flatMap(([user, row]) =>
  [...row].flatMap((value, at): Preference[] => (value === '.' ? [] : [[user, 'ABCDEFGH'[at], Number(value)]])),
);

// Ann's items from her two nearest, from those at least 0.45 alike, and the items like A. Worked out on the dense table with SciPy's
// pearsonr, euclidean, jaccard and chi2_contingency (as a G-test).
const expected = {
  Euclidean: ['D 0.1200, E 0.0800', 'D 0.2200, E 0.0800, G 0.0400', 'C 0.0300, B 0.0219, D 0.0200, F 0.0155, E 0.0088, G 0.0067, H 0.0050'],
  Pearson: ['D 0.1571, E 0.0800', 'D 0.1571, E 0.0800', 'C 0.0503'],
  Loglikelihood: [
    'E 3.9701, D 3.4355, F 2.3821',
    'E 5.2460, D 3.4355, F 2.3821',
    'B 0.8200, C 0.0548, D 0.0000, E 0.0000, F 0.0000, G 0.0000, H 0.0000',
  ],
  Tanimoto: [
    'D 3.0000, E 3.0000, F 1.8000',
    'E 4.0000, D 3.0000, F 1.8000',
    'B 0.8000, C 0.5000, E 0.3333, F 0.3333, D 0.1667, H 0.1667, G 0.1429',
  ],
};
const names = Object.keys(expected) as (keyof typeof expected)[];

const shown = (ranking: Ranking) => ranking.map(([item, score]) => `${item} ${score.toFixed(4)}`).join(', ');
const method = (similarity, neighbourhood, type = 'Both' as const) => ({ similarity, neighbourhood, type });

test.each(names)('%s gives the scores that SciPy gives', async (similarity) => {
  const matrix = new Matrix(ratings);
  expect([
    shown((await rankForUsers(matrix, method(similarity, { nearest: 2 }))).get('ann')),
    shown((await rankForUsers(matrix, method(similarity, { threshold: 0.45 }))).get('ann')),
    shown((await rankForItems(matrix, method(similarity, { nearest: 2 }))).get('A')),
  ]).toEqual(expected[similarity]);
});

test('item-based scores add up the weights times the user’s values', () => {
  const alike = new Map<string, Ranking>([
    [
      'A',
      [
        ['B', 0.9],
        ['C', 0.5],
        ['D', 0.25],
      ],
    ],
    [
      'B',
      [
        ['D', 0.5],
        ['E', 0.1],
      ],
    ],
  ]);
  expect(
    rankByItems(
      'ann',
      new Map([
        ['A', 4],
        ['B', 3],
      ]),
      alike,
    ),
  ).toEqual([
    ['D', 2.5],
    ['C', 2],
    ['E', 0.3],
  ]);
});

test('precision and recall are means over the users, of the first ten', () => {
  const wanted = new Map([
    ['ann', new Set('ABKZ')],
    ['bob', new Set('A')],
  ]);
  const rankings = new Map([['ann', [...'ABCDEFGHIJK'].map((item) => [item, 1] as const)]]);
  expect(qualityOf({ training: [], wanted }, rankings)).toEqual({ precision: 0.1, recall: 0.25 });
});

test('whatever the rows and their order, nobody gets what they have, or themselves', async () => {
  const person = fc.constantFrom(...'abcdefg');
  const rows = fc.array(fc.tuple(person, person, fc.integer({ min: -2, max: 5 })), { maxLength: 30 });
  const property = fc.asyncProperty(rows, fc.constantFrom(...names), async (given, similarity) => {
    const rank = (list) => rankForUsers(new Matrix(list), method(similarity, { nearest: 3 }));
    const rankings = await rank(given);
    expect(await rank(given.toReversed())).toEqual(rankings);
    for (const [user, ranking] of rankings) {
      const own = [user, ...given.filter(([who]) => who === user).map(([, item]) => item)];
      expect(ranking.filter(([item, score]) => own.includes(item) || !(score >= 0))).toEqual([]);
    }
  });
  await fc.assert(property, { seed: 8, numRuns: 200 });
});

/** 240 users of 6 tastes and 180 items. Two thirds of what a user rates is of their taste and rated higher; low numbers are popular. */
function synthetic(): Preference[] {
  let state = 8;
  const random = () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
  return Array.from({ length: 240 * 30 }, (_, row): Preference => {
    const user = row % 240;
    const taste = random() < 2 / 3 ? user % 6 : Math.floor(random() * 6);
    const item = 6 * Math.floor(30 * random() ** 2) + taste;
    return [`user${user}`, `item${item}`, (taste === user % 6 ? 4 : 2) + Math.round(random() * 2 - 1)];
  });
}

test.each(names)('%s beats "most popular" on held-back ratings, user-based and item-based', async (similarity) => {
  const split = holdBack(synthetic());
  const { users, items, byUser, byItem } = new Matrix(split.training);
  const popular = items.map((_, item) => item).sort((a, b) => byItem[b].indexes.length - byItem[a].indexes.length);
  const unseen = (user) => popular.filter((item) => !byUser[user].indexes.includes(item)).map((item) => [items[item], 1] as const);
  const baseline = qualityOf(split, new Map(users.map((id, user) => [id, unseen(user)])));
  expect(split.training.filter(([user, item]) => split.wanted.get(user)?.has(item))).toEqual([]);
  expect(baseline.recall).toBeGreaterThan(0.1);
  for (const type of ['User', 'Item']) {
    const { precision, recall } = await evaluate(split, method(similarity, { nearest: 9 }, type));
    expect(Math.min(precision / baseline.precision, recall / baseline.recall), type).toBeGreaterThan(1.2);
  }
});
