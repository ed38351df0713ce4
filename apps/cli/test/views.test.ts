import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { project, repository, serve } from './support/cli.ts';
import { Client, type Answer } from './support/client.ts';
import { body, item, processFiles } from './support/processes.ts';
import { post, serveLibrary } from './support/views.ts';

let url: string;
beforeAll(async () => void ({ url } = await serveLibrary()));

const stored = async (path: string) => (await new Client(url).get(path)).text;

test('a view is a page, under its rule', async () => {
  const client = new Client(url);
  expect((await client.follow(await client.get(''), 'Catalogue')).text).toContain('Book 10');
  expect((await client.get('Office')).status).toBe(403);
});

test('it works without JavaScript, on a row that the address names', async () => {
  const client = new Client(url);
  const edited = await post(client, await client.get('Catalogue?book=Book 20'), 'Update', { 'ui-pages_2': '21' });
  expect(edited.text).toContain('Unsaved changes');
  expect(await stored('book/Book 20')).toContain('Pages 200');
  expect((await post(client, edited, 'Save')).text).toContain('Saved.');
  expect(await stored('book/Book 20')).toContain('Pages 21');
});

test('a hidden row cannot be listed, counted or opened', async () => {
  const client = new Client(url);
  expect((await post(client, await client.get('Catalogue'), 'Update', { 'ui-title': 'secret' })).text).toContain('No rows to show');
  expect((await client.get('Catalogue?book=Book 00 secret')).status).toBe(404);
});

test('read-only and hidden fields are not written', async () => {
  const client = new Client(url);
  await post(client, await client.get('Catalogue?book=Book 21'), 'Save', { 'ui-shelf': 'Changed' });
  expect((await client.get('book/Book 21')).status).toBe(200);

  const filled = { 'ui-name': 'Kim', 'ui-code': 'AB1', 'ui-age': '40', 'ui-city': 'Gouda', 'ui-frozen': 'true' };
  const frozen = await post(client, await client.get('Joining'), 'Update', filled);
  expect((await post(client, frozen, 'Save', { 'ui-code': 'ZZ9', 'ui-age': '77' })).text).toContain('Saved.');
  expect(await stored('manageMember')).toMatch(/Kim AB1 40/);
});

test("a row's edit rule and a view's action rule hold", async () => {
  const client = new Client(url);
  const locked = await client.get('Catalogue?book=Locked');
  await post(client, locked, 'Save', { 'ui-pages_2': '5' });
  await post(client, locked, 'click delete ');
  expect((await post(client, locked, 'Lend')).text).toContain('You may not change this.');
  expect(await stored('book/Locked')).toMatch(/Pages 0.*Lent No/);

  const browsing = await client.get('Browsing?book=Book 22');
  expect(browsing.text).not.toContain('Save');
  await post(client, browsing, 'click save ', { 'ui-pages': '1' });
  expect(await stored('book/Book 22')).toContain('Pages 220');
});

test('a view that may not save passes no changes to its group', async () => {
  const client = new Client(url);
  const shared = ({ page }: Answer) => page.getElementById('mw-view')!.getAttribute('data-shared');
  const allowed = await post(client, await client.get('Catalogue?book=Book 23'), 'Update', { 'ui-pages_2': '1' });
  const told = await post(client, await client.get('Browsing?book=Book 23'), `share ${shared(allowed)}`);
  expect([told.page.getElementById('ui-pages')!.getAttribute('value'), shared(told)]).toEqual(['1', undefined]);
});

test('a part is locked with its owner, and is deselected when another owner is', async () => {
  const client = new Client(url);
  const part = await post(client, await post(client, await client.get('Catalogue?book=Locked'), 'Chapters'), 'Sealed');
  const heading = ({ page }: Answer) => page.getElementById('ui-heading')!.getAttribute('value');
  expect(heading(await post(client, part, 'Save', { 'ui-heading': 'Opened' }))).toBe('Sealed');
  expect(heading(await post(client, part, 'Book 10'))).toBe('');
});

test("the shop's views edit an order's lines and a product's stock", async () => {
  const client = new Client((await serve(join(repository, 'examples/shop'), ['--db', 'sqlite::memory:'])).url);
  await client.submit('', 'Login', { Username: 'manager', Password: 'manager-demo' });
  const select = (view: Answer, table: string) =>
    post(client, view, view.page.querySelector(`[data-element=${table}] [data-row]`)!.getAttribute('value')!);
  const total = ({ page }: Answer) => page.querySelector('[data-element=total] output')!.text;
  const open = await post(client, await client.get('OrderDesk'), 'Update', { 'ui-status': 'open' });
  const line = await select(await select(open, 'orders'), 'lines');
  const saved = await post(client, line, 'Save', { 'ui-quantity': '77' });
  expect(saved.text).toContain('Saved.');
  expect(total(saved)).not.toBe(total(line));

  const product = await select(await client.get('StockCount'), 'products');
  expect((await post(client, product, 'Save', { 'ui-stock_2': '-1' })).text).toContain('Stock cannot be negative.');
});

test("a view's state is only good unchanged, for its visitor and its view", async () => {
  const [client, other] = [new Client(url), new Client(url)];
  const view = await client.get('Catalogue');
  const stateOf = ({ page }: Answer) => page.querySelector('[name=_view]')!.getAttribute('value')!;
  for (const _view of [stateOf(view).replace('~', '~e'), stateOf(await other.get('Catalogue')), stateOf(await client.get('Joining'))]) {
    expect((await post(client, view, 'Save', { _view })).status).toBe(403);
  }
});

test.each(['before', 'after'])("someone else's change %s the edit is not lost silently, and other properties merge", async (when) => {
  const path = `Catalogue?book=Book ${when === 'before' ? 30 : 31}`;
  const [mine, theirs] = [new Client(url), new Client(url)];
  let view = await mine.get(path);
  if (when === 'after') view = await post(mine, view, 'Update', { 'ui-pages_2': '1' });
  await post(theirs, await theirs.get(path), 'Save', { 'ui-pages_2': '2', 'ui-blurb': 'Theirs' });
  view = await post(mine, view, 'Save', { 'ui-pages_2': '1', 'ui-blurb': '' });
  expect(view.text).toContain('Someone else changed the pages');
  expect(await stored(path.replace('Catalogue?book=', 'book/'))).toContain('Pages 2');
  await post(mine, view, 'Save');
  expect(await stored(path.replace('Catalogue?book=', 'book/'))).toMatch(/Pages 1 .*Theirs/);
});

test('a view is the form of the user task of its name, and completing it saves both or neither', async () => {
  const files = {
    ...processFiles('Sizing', body('start:S user:Measure script:A end:E', 'S>Measure>A>E'), 'usertask Measure! scripttask A! function a'),
    'main.app': `application main ${item}
      extend entity Item { validate(amount < 100, "Too many.") }
      init { var made := Item { name := "Crate" }; made.save(); startSizing(made); }
      page root { for (i: Item) { "~i.amount ~i.trace " navigate url("/_inbox") { "Inbox" } } }`,
    'measure.uimodel': 'package test ideview Measure { datasource item : Item numericField amount bind item.amount <--> [amount].value }',
  };
  const client = new Client((await serve(project(files))).url);
  const task = await client.follow(await client.get('_inbox'), 'Measure');
  const refused = await post(client, task, 'Complete', { 'ui-amount': '500' });
  expect(refused.text).toContain('Too many.');
  expect((await client.get('')).text).toBe('0 Inbox');
  expect((await post(client, refused, 'Complete', { 'ui-amount': '12' })).text).toContain('Completed “Measure”.');
  await expect.poll(async () => (await client.get('')).text, { timeout: 20_000 }).toBe('12 a Inbox');
});
