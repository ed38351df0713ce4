import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { beforeAll, expect } from 'vitest';
import { accessibilityProblems, browserTest } from './support/browser.ts';
import { repository, serve } from './support/cli.ts';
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
  expect(await stored('manageBook')).toContain('Zebra');
  await view.click('Delete');
  expect(await stored('manageBook')).not.toContain('Zebra');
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

  for (const [label, text] of Object.entries({ Name: 'Red Fox', Code: 'AB1', Age: '30', City: 'Delft', Joined: '2024-05-06T07:08' }))
    await view.fill(label, text);
  expect(await view.field('Code').evaluate((input) => input.ownerDocument.defaultView!.getComputedStyle(input).backgroundColor)).toBe(
    'rgb(255, 0, 0)',
  );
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

browserTest('the views of a group have the same unsaved changes, and any of them saves or discards them', async () => {
  const view = await openView(url, 'Catalogue?book=Book 15');
  await view.fill('Pages', '151');
  const other = driving(await view.page.context().newPage());
  await other.page.goto('Catalogue?book=Book 15');
  const soon = { timeout: 20_000 };
  await expect.poll(() => other.value('Pages'), soon).toBe('151');
  await other.fill('Blurb', 'From the second tab');
  await expect.poll(() => view.value('Blurb'), soon).toBe('From the second tab');
  expect(await stored('book/Book 15')).toContain('Pages 150');
  await other.click('Save');
  expect(await stored('book/Book 15')).toMatch(/Pages 151.*From the second tab/);
  await expect.poll(() => view.text(), soon).not.toContain('Unsaved changes');

  await view.fill('Pages', '1');
  await expect.poll(() => other.value('Pages'), soon).toBe('1');
  await other.click('Reload');
  await expect.poll(() => view.value('Pages'), soon).toBe('151');
});

browserTest('a view works by keyboard, in the language of the browser', async () => {
  const view = await openView(url, 'Catalogue', { locale: 'de-AT' });
  await view.button('Book 12').focus();
  await view.key('ArrowDown');
  await view.key('Enter');
  expect([await view.value('Buchtitel'), await view.value('Seitenzahl'), await view.value('Price')]).toEqual(['Book 13', '130', '9,50']);
  expect([await view.button('Übernehmen').count(), await view.button('Weiter').count()]).toEqual([1, 1]);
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

browserTest("the browser's Back closes a navigation page, and leaves the view only from the first", async () => {
  const view = await openView(url, 'Pocket', { viewport: { width: 375, height: 700 } });
  const first = await view.page.locator('h1').innerText();
  await view.click('Book 12');
  await view.page.goBack();
  await view.page.getByRole('heading', { name: first, exact: true }).waitFor();
  await view.click('Book 12');
  await view.click('Back');
  await view.page.waitForFunction('history.state === null');
  await view.page.goBack();
  expect(view.page.url()).not.toContain('Pocket');
});

browserTest('layouts place and align their elements, and numbers follow their options', async () => {
  const view = await openView(url, 'CounterLayout');
  const box = async (selector: string) => (await view.page.locator(selector).boundingBox())!;
  const [stack, heading, east, centre, west, next, a, c, d] = await Promise.all(
    ['.stack', ...'heading east centre west next a c d'.split(' ').map((id) => `[data-element=${id}]`)].map(box),
  );
  expect(await view.page.locator('[data-element=heading]').innerText()).toBe('Heading');
  expect([heading.y < east.y, east.y < centre.y, west.y === next.y, west.x < next.x, a.y === c.y, d.y > a.y]).not.toContain(false);
  expect(east.x + east.width).toBeCloseTo(stack.x + stack.width, 0);
  expect(centre.x + centre.width / 2).toBeCloseTo(stack.x + stack.width / 2, 0);
  await view.fill('Across', '4');
  expect((await box('[data-element=d]')).y).toBe(a.y);

  await view.wait(view.field('Note').first().fill('Beside'));
  expect(await view.field('Note').last().inputValue()).toBe('Beside');
  await view.fill('Amount', '-1234.56');
  await view.fill('Local', '-1234.5');
  await view.fill('Language', 'de');
  expect([await view.value('Amount'), await view.value('Local')]).toEqual(['-1234.6', '-1.234,50']);
  expect(await view.page.locator('.mw-negative').getAttribute('name')).toBe('ui-local');
});

browserTest("a session's datasource is the visitor's own, and a global one is everyone's", async () => {
  const view = await openView(url, 'CounterKept');
  expect(await view.value('Text')).toBe('Open till six');
  await view.fill('Note', 'Mine');
  await view.fill('Text', 'Closed today');
  await view.click('Save');
  await view.page.reload();
  const other = await openView(url, 'CounterKept');
  expect([await view.value('Note'), await other.value('Note'), await other.value('Text')]).toEqual(['Mine', '', 'Closed today']);
});

browserTest("dates, long lists, a service's choices and collections bind to the view's own value", async () => {
  const view = await openView(url, 'CounterReading');
  await view.fill('Name', 'Spring');
  await view.fill('Exactly', '2031-04-01T08:00:15');
  await view.fill('At time', '19:30:45');
  await view.fill('On day', '2031-04-05');
  expect(await view.value('Exactly')).toBe('2031-04-05T19:30:45');
  await view.fill('Doors', '18:45');
  expect([await view.value('In year'), await view.value('In month')]).toEqual(['2031', '2031-04']);

  expect((await view.field('Town').locator('option').allInnerTexts()).slice(-2)).toEqual(['Town 199', 'Search to find more']);
  await view.fill('Search Town', '249');
  await view.field('Town').focus();
  await view.key('ArrowDown');
  expect(await view.field('Guest').locator('option').allInnerTexts()).toEqual(['', 'Ben Oak']);
  await view.wait(view.field('Guest').selectOption({ label: 'Ben Oak' }));

  await view.button('Find').focus();
  await view.key('Enter');
  await view.wait(view.page.keyboard.type('33'));
  await view.button('Book 33').focus();
  await view.key('Space');
  expect([await view.rows('books'), await view.field('Again').locator('option').allInnerTexts()]).toEqual([['Book 33'], ['Book 33']]);
  expect(await accessibilityProblems(view.page)).toEqual([]);
  await view.click('Save');
  expect(await stored('reading/Spring')).toMatch(/05\/04\/2031 19:30.*18:45.*Town 249.*Ben Oak.*Book 33/);
});

browserTest('a lone search field narrows the table, and a click sends a waiting value and fires a rule', async () => {
  const view = await openView(url, 'CounterEvents');
  await view.fill('Name', '123');
  expect(await view.rows('towns')).toEqual(['Town 123']);
  await view.fill('Word', 'Hello');
  expect([await view.field('Answer').innerText(), await view.page.getByText('Thanks').count()]).toEqual(['–', 0]);
  await view.click('Call');
  expect([await view.field('Answer').innerText(), await view.page.getByText('Thanks').count()]).toEqual(['Hello', 1]);
});

browserTest('a Secret can be set and never read, and an emptied field keeps it', async () => {
  const view = await openView(url, 'CounterStaff');
  const answers: Promise<string>[] = [];
  view.page.on('response', (response) => answers.push(response.text()));
  const logsIn = async (Password: string) =>
    (await new Client(url).submit('signIn', 'Login', { Name: 'Lee', Password })).text.includes('Known: true');
  await view.click('Lee');
  await view.fill('Password', 'short');
  expect([await view.value('Password'), await view.alerts()]).toEqual(['short', ['Use six characters.']]);
  await view.fill('Password', '');
  await view.click('Save');
  expect(await view.text()).toContain('There are no changes to save.');

  await view.fill('Password', 'second one');
  await view.tab('Other');
  await view.tab('Access');
  await view.click('Save');
  expect([await view.value('Password'), await logsIn('first one'), await logsIn('second one')]).toEqual(['', false, true]);
  const sent = (await Promise.all(answers)).join();
  const states = sent.match(/~[\w-]+/g)!.map((state) => Buffer.from(state.slice(1), 'base64url').toString());
  expect(sent + states.join()).not.toMatch(/second one|scrypt/);
});

browserTest('two buttons lead to one page, by keyboard too, and the menu lists the views that may be opened', async () => {
  const view = await openView(url, 'Widgets', { viewport: { width: 375, height: 700 } });
  expect(await view.page.getByRole('link', { name: 'Office' }).count()).toBe(0);
  await view.page.getByRole('link', { name: 'Counter phone' }).click();
  await view.button('Again').focus();
  await view.key('Enter');
  expect(await view.page.locator(':focus').innerText()).toBe('Opening');
  await view.key('Shift+Tab');
  await view.key('Enter');
  expect(await view.field('Returned').innerText()).toMatch(/^\d+$/);
  await view.click('Hours');
  expect(await view.text()).toMatch(/Weekdays\s+Weekends/);
});

browserTest("the shop's views have no serious accessibility problems, in light or dark", async () => {
  const shop = await serve(join(repository, 'examples/shop'), ['--db', 'sqlite::memory:']);
  const view = await openView(shop.url, '');
  await view.page.getByLabel('Username').fill('manager');
  await view.page.getByLabel('Password').fill('manager-demo');
  await view.button('Login').click();
  for (const [name, width, colorScheme] of [
    ['Order desk', 1280, 'light'],
    ['Order desk', 390, 'dark'],
    ['Stock count', 390, 'dark'],
  ] as const) {
    await view.page.setViewportSize({ width, height: 800 });
    await view.page.emulateMedia({ colorScheme });
    await view.page.getByRole('link', { name }).click();
    await view.page.getByRole('heading', { name }).waitFor();
    expect(await accessibilityProblems(view.page)).toEqual([]);
    expect((await view.page.locator('h1').boundingBox())!.height).toBeLessThan(60);
    await view.wait(view.page.locator('[data-row]').first().click());
    expect(await accessibilityProblems(view.page)).toEqual([]);
  }
});
