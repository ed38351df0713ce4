import { expect, test } from 'vitest';
import { checkText } from './support.ts';

const start = `application main
  page root {}
  entity Person { name : String  password : Secret }
  entity Film { title : String }
  entity Like { who : Person  film : Film  stars : Float  twice : Float := stars * 2.0  note : String }\n`;

const block = (settings: string) => `recommend Like { user = who item = film ${settings} }`;
const synced = (settings: string) => `extend entity Person { synchronization configuration { ${settings} } }`;

// `^` marks where the one diagnostic stands.
test.each([
  ['recommend ^Like { user = who }', 'error webdsl/setting', "needs 'item = <property>'"],
  ['recommend Like { user = who ^item = who }', 'error webdsl/setting', 'the same property'],
  ['recommend Like { user = who ^item = note }', 'error webdsl/setting', 'a stored reference'],
  [block('^value = twice'), 'error webdsl/setting', 'a stored number'],
  [block('value = ^stats'), 'error webdsl/unknown-property', 'stars'],
  [block('^algorithm = Cosine'), 'error webdsl/setting', 'Tanimoto'],
  [block('^algorithm = Pearson'), 'error webdsl/setting', "Add 'value"],
  [block('^neighbourhoodsize = 3'), 'error webdsl/setting', 'Use neighborhoodsize'],
  [block('^neighborhoodsize = 0.5'), 'error webdsl/setting', 'whole number'],
  [block('neighborhoodalg = Threshold ^neighborhoodsize = 9'), 'warning webdsl/setting', 'from 0 to 1'],
  [block('neighborhoodalg = Threshold ^neighborhoodsize = many'), 'error webdsl/setting', 'from 0 to 1'],
  [block('^schedule = 0 days'), 'error webdsl/setting', 'longer than zero'],
  [block('^schedule = often'), 'error webdsl/setting', 'longer than zero'],
  [block('type = User ^type = Item'), 'error webdsl/duplicate', "'type'"],
  [`${block('type = User')} function f(film: Film) { ^Like.getItemRecommendations(film); }`, 'error webdsl/setting', 'type = Item'],
  [synced('toplevel name property : ^password'), 'error webdsl/setting', 'of type String'],
  [synced('toplevel name property : name restricted properties : ^name'), 'error webdsl/setting', 'not allowed to restrict'],
  ['extend entity Person { ^synchronization configuration {} }', 'warning webdsl/setting', 'in no partition'],
  [`${synced('toplevel name property : name')} page ^webservice {}`, 'error webdsl/duplicate', '/webservice'],
])('%s', (marked, kind, words) => {
  const { found } = checkText(start + marked.replace('^', ''));
  expect(found.map(({ severity, code, line, column }) => `${severity} ${code} ${line}:${column}`)).toEqual([
    `${kind} 6:${marked.indexOf('^') + 1}`,
  ]);
  expect(found[0].message).toContain(words);
});

test('a block without options has the defaults, and an interval may have several parts', () => {
  const [plain, timed] = ['', 'schedule = 1 hours 30 minutes'].map((more) => checkText(start + block(more)).application.recommenders[0]);
  expect(plain).toMatchObject({ similarity: 'Loglikelihood', neighbourhood: { nearest: 9 }, type: 'Both', everyMilliseconds: 604_800_000 });
  expect(timed.everyMilliseconds).toBe(5_400_000);
});
