import { gzipSync } from 'node:zlib';
import { beforeAll, expect } from 'vitest';
import { accessibilityProblems, browserTest } from './support/browser.ts';
import { Client } from './support/client.ts';
import { driving, openView, serveLibrary } from './support/views.ts';

let url: string;
beforeAll(async () => void ({ url } = await serveLibrary()));

const stored = async (path: string) => (await new Client(url).get(path)).text;

browserTest('a table pages, sorts and filters the visible rows', async () => {
  const view = await openView(url, 'Catalogue');
  expect(await view.rows('books')).toEqual(['Book 10', 'Book 11', 'Book 12', 'Book 13', 'Book 14']);
  await view.click('Next');
  expect(await view.text()).toContain('6–10 of 31');
  await view.click('Pages');
  await view.click('Pages');
  expect((await view.rows('books'))[0]).toBe('Book 39');
  await view.fill('Author', 'ben');
  await view.fill('Size', '< 150');
  expect(await view.rows('books')).toEqual(['Book 13', 'Book 11']);
  await view.fill('Size', 'many');
  expect(await view.alerts()).toEqual([expect.stringContaining('Not a valid number')]);

  const scripts = await view.page.locator('script[src]').evaluateAll((all) => all.map((each) => each.getAttribute('src')!));
  const texts = await Promise.all(scripts.map(async (src) => (await fetch(new URL(src, url))).text()));
  expect(gzipSync(texts.join('')).length).toBeLessThan(60_000);
});

browserTest('edits to several rows show at once, and are saved together or not at all', async () => {
  const view = await openView(url, 'Catalogue');
  expect(await view.field('Book title').isDisabled()).toBe(true);
  await view.click('Book 10');
  expect(await view.value('Price')).toBe('9.50');
  await view.wait(view.field('Book title').pressSequentially('!<b>', { delay: 60 }));
  await view.fill('Book title', 'Book 10 <b>');
  await view.fill('Price', '1,234.5');
  await view.fill('Published', '2020-02-29');
  await view.fill('Blurb', 'Two\nlines');
  await view.wait(view.field('Writer').selectOption({ label: 'Ben Oak' }));
  expect((await view.rows('books'))[0]).toBe('Book 10 <b>');
  expect(await view.value('Price')).toBe('1,234.50');
  expect(await accessibilityProblems(view.page)).toEqual([]);

  await view.wait(view.page.getByRole('cell', { name: '110' }).click());
  await view.fill('Pages', '-5');
  expect(await view.alerts()).toEqual(['A book has no negative pages.']);
  await view.click('Save');
  expect(await stored('book/Book 10')).toContain('Ada Moss');
  await view.fill('Pages', '500');
  expect(await view.page.getByRole('progressbar').getAttribute('value')).toBe('0.5');
  await view.click('Save');
  expect(await view.text()).toContain('Saved.');
  expect(await stored('book/Book 10 <b>')).toMatch(/Ben Oak.*1234\.5.*29\/02\/2020.*Two lines/);
  expect(await stored('book/Book 11')).toContain('500');

  await view.fill('Pages', '7');
  await view.click('Reload');
  expect(await view.value('Pages')).toBe('500');
});

browserTest('commands add, remove, search, call and delete', async () => {
  const view = await openView(url, 'Catalogue');
  await view.click('New');
  await view.fill('Book title', 'Book 12');
  expect(await view.alerts()).toHaveLength(1);
  await view.fill('Book title', 'Zebra');
  await view.click('Pick');
  expect(await accessibilityProblems(view.page)).toEqual([]);
  await view.fill('Name', 'oak');
  expect(await view.rows('results')).toEqual(['Ben Oak']);
  await view.click('Ben Oak');
  expect(await view.page.locator('dialog').count()).toBe(0);

  await view.tab('Chapters');
  for (const heading of ['One', 'Two', 'Three']) {
    await view.click('Add');
    await view.fill('Heading', heading);
  }
  await view.click('Two');
  await view.click('Remove');
  await view.wait(view.field('Editors').selectOption({ label: 'Ada Moss' }));
  await view.click('Save');
  expect(await view.rows('contents')).toEqual(['One', 'Three']);
  const saved = await stored('book/Zebra');
  expect(saved).toMatch(/Ben Oak.*Ada Moss/);
  expect(saved).not.toContain('Two');

  await view.tab('Details');
  await view.click('Lend');
  expect(await view.text()).toContain('Lent Zebra');
  expect(await view.field('Lent').isChecked()).toBe(true);
  await view.click('Delete');
  expect((await new Client(url).get('book/Zebra')).status).toBe(404);
  expect(await view.value('Book title')).toBe('');
});

browserTest('bindings work in each direction, on values, selections, enabled and visible', async () => {
  const view = await openView(url, 'Widgets');
  await view.fill('Left', 'a');
  expect([await view.value('Twin'), await view.value('Copy')]).toEqual(['a', 'a']);
  await view.fill('Twin', 'b');
  await view.fill('Copy', 'mine');
  expect([await view.value('Left'), await view.value('Copy')]).toEqual(['b', 'mine']);

  expect([await view.field('Extra').count(), await view.button('Fire').isEnabled()]).toEqual([0, false]);
  await view.wait(view.field('More').check());
  await view.wait(view.field('Armed').check());
  expect(await view.field('Extra').count()).toBe(1);
  await view.click('Fire');
  await view.fill('Said', 'c');
  await view.key('Escape');
  expect(await view.value('Twin')).toBe('c');
  expect(await view.page.locator(':focus').innerText()).toBe('Fire');

  await view.wait(view.page.getByRole('checkbox', { name: 'Ben Oak' }).click());
  expect(await view.page.getByRole('radio').count()).toBe(1);
  await view.wait(view.page.getByRole('radio', { name: 'Ben Oak' }).check());
  expect(await view.field('Echoed').innerText()).toBe('Ben Oak');
  expect(await view.page.getByAltText('Portrait').getAttribute('src')).toBe('/images/dot.svg');
  expect(await view.field('Genre').locator('option').allInnerTexts()).toEqual(['', 'Novel', 'Poetry']);
  expect(await accessibilityProblems(view.page)).toEqual([]);
  await view.fill('Address', 'images/dot.svg');
  expect(await view.page.locator('.fancy iframe').getAttribute('src')).toBe('/images/dot.svg');
});

browserTest('validators and visibility rules apply to autowired fields', async () => {
  const view = await openView(url, 'Joining');
  await view.page.route('**/Joining', (route) => route.abort());
  await view.fill('Code', 'x');
  expect(await view.alerts()).toContain('Two capitals, then digits.');
  await view.page.unroute('**/Joining');
  await view.fill('Age', '12');
  await view.click('Save');
  expect(await view.alerts()).toEqual(['Two capitals, then digits.', 'Members are adults.', 'Use at least 3 characters.']);

  for (const [label, text] of Object.entries({ Name: 'Red Fox', Code: 'AB1', Age: '30', City: 'Delft', Joined: '2024-05-06T07:08' })) await view.fill(label, text);
  expect(await view.field('Code').evaluate((input) => input.ownerDocument.defaultView!.getComputedStyle(input).backgroundColor)).toBe('rgb(255, 0, 0)');
  await view.wait(view.field('Frozen').check());
  expect([await view.field('Code').isEditable(), await view.field('Age').count()]).toEqual([false, 0]);
  await view.click('Save');
  expect(await stored('manageMember')).toMatch(/Red Fox.*AB1.*30.*06\/05\/2024/);
  expect(await view.value('City')).toBe('Delft');
});

browserTest('events and saves reach the views in other tabs', async () => {
  const view = await openView(url, 'Catalogue');
  const watcher = driving(await view.page.context().newPage());
  await watcher.page.goto('Watcher');
  await view.click('Book 14');
  await watcher.page.getByText('Book 14').waitFor();
  await view.fill('Pages', '141');
  await view.click('Save');
  await expect.poll(() => watcher.field('Pages').innerText(), { timeout: 20_000 }).toBe('141');
  await expect.poll(() => watcher.field('Saved').innerText(), { timeout: 20_000 }).toMatch(/^\d{13}$/);
});

browserTest('a view works by keyboard, in the language of the browser', async () => {
  const view = await openView(url, 'Catalogue', { locale: 'de-AT' });
  await view.button('Book 12').focus();
  await view.key('ArrowDown');
  await view.key('Enter');
  expect([await view.value('Buchtitel'), await view.value('Seitenzahl'), await view.value('Price')]).toEqual(['Book 13', '130', '9,50']);
  expect(await view.button('Übernehmen').count()).toBe(1);
  await view.page.getByRole('separator').focus();
  await view.key('ArrowRight');
  await view.key('Tab');
  await view.key('ArrowRight');
  expect(await view.page.getByRole('tab', { selected: true }).innerText()).toBe('Chapters');
  expect(await view.page.getByRole('separator').getAttribute('aria-valuenow')).toBe('50');
});

browserTest('a mobile view navigates between its pages', async () => {
  const view = await openView(url, 'Pocket', { viewport: { width: 375, height: 700 } });
  const title = () => view.page.locator('h1').innerText();
  expect(await accessibilityProblems(view.page)).toEqual([]);
  await view.click('Book 12');
  expect(await title()).toBe('Book');
  await view.wait(view.page.getByRole('switch').check());
  expect(await accessibilityProblems(view.page)).toEqual([]);
  await view.click('Done');
  await view.click('Save');
  expect(await stored('book/Book 12')).toContain('Lent Yes');
  await view.click('Book 12');
  await view.click('Back');
  await view.tab('About');
  await view.click('Credits');
  expect([await title(), await view.text()]).toEqual(['Thanks', expect.stringContaining('Everyone')]);
});
