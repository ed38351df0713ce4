import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { accessibilityProblems, browserTest, openPage } from './support/browser.ts';
import { modelwright, repository, serve } from './support/cli.ts';

const shop = join(repository, 'examples/shop');
let server: Awaited<ReturnType<typeof serve>>;

beforeAll(async () => {
  server = await serve(shop, ['--db', 'sqlite::memory:'], { env: { TZ: 'Pacific/Tongatapu' } });
});

/** With the password that the command printed. */
async function loggedIn(username: string, options = {}) {
  const page = await openPage(server.url, { timezoneId: 'America/Los_Angeles', ...options });
  await page.goto('/');
  await page.getByLabel('Username').fill(username);
  await page.getByLabel('Password').fill(new RegExp(`username: ${username} +password: (\\S+)`).exec(server.output.stderr)[1]);
  await page.getByRole('button', { name: 'Login' }).click();
  await page.getByText('You are now logged in.').waitFor();
  return page;
}

test('the shop checks without a warning, and its own tests pass', async () => {
  expect(await modelwright(['check', '--strict', shop])).toMatchObject({ status: 0 });
  expect(await modelwright(['test', shop])).toMatchObject({ status: 0, stdout: expect.stringMatching(/^[1-9]\d* passed, 0 failed$/m) });
});

browserTest('a clerk creates, is refused, edits, searches, deletes, and is denied a page', async () => {
  const page = await loggedIn('clerk');
  const press = (name: string) => page.getByRole('button', { name, exact: true }).click();
  const follow = (name: string) => page.getByRole('link', { name, exact: true }).click();

  await follow('Customers');
  await follow('New customer');
  await page.getByLabel('Name', { exact: true }).fill('Quillon Works');
  await page.getByLabel('Email').fill('not an address');
  await page.getByLabel('Since').fill('01/03/2026');
  await press('Save');
  expect(await page.getByRole('alert').textContent()).toContain('Not a valid email address');
  expect(await page.getByLabel('Name', { exact: true }).inputValue()).toBe('Quillon Works');
  await page.getByLabel('Email').fill('post@example.com');
  await press('Save');
  await page.getByText('Created customer “Quillon Works”.').waitFor();

  await follow('Edit');
  await page.getByLabel('City').fill('Ghent');
  await page.getByLabel('City').press('Enter');
  await page.getByText('Saved customer').waitFor();
  expect(await page.locator('dl').innerText()).toMatch(/City\s+Ghent\s+Since\s+01\/03\/2026/);

  await page.goto('/manageCustomer');
  await page.getByRole('searchbox').fill('quillon ghent');
  await press('Search');
  await page.getByText('1 row', { exact: true }).waitFor();
  await follow('Delete');
  await press('Yes, delete');
  await page.getByText('Deleted customer “Quillon Works”.').waitFor();
  expect(await page.getByText('No rows match.').count()).toBe(1);

  expect(await page.getByRole('link', { name: 'Employee' }).count()).toBe(0);
  expect((await page.goto('/manageEmployee')).status()).toBe(403);
  expect(await page.getByRole('heading').textContent()).toBe('Access Denied');

  await page.goto('/');
  await press('Logout');
  await page.getByText('Staff login').waitFor();
});

browserTest('an order is entered with its lines, through pickers that search', async () => {
  const page = await loggedIn('manager');
  const lastName = async (list: string) => (await page.goto(`${list}?sort=-name`), page.locator('td.mw-name').first().innerText());
  const [customer, product] = [await lastName('/manageCustomer'), await lastName('/manageProduct')];
  async function pick(label: string, name: string) {
    await page.getByLabel(`Search ${label.toLowerCase()}`).fill(name);
    await page.getByLabel(label, { exact: true }).selectOption({ label: name });
  }

  await page.goto('/createOrder');
  await page.getByLabel('Number').fill('BROWSER-1');
  await pick('Customer', customer);
  await page.getByRole('button', { name: 'Add order line' }).click();
  await pick('Product', product);
  await page.getByLabel('Quantity').fill('0');
  await page.getByRole('button', { name: 'Save' }).click();
  expect(await page.getByRole('alert').textContent()).toBe('Order at least one.');
  expect(await accessibilityProblems(page)).toEqual([]);
  await page.getByLabel('Quantity').fill('2');
  await page.getByRole('button', { name: 'Save' }).click();
  await page.getByText('Created order “BROWSER-1”.').waitFor();
  expect(await page.locator('dl').innerText()).toContain(customer);
  expect(await page.locator('td.mw-name').allInnerTexts()).toEqual([product]);
});

browserTest('its pages are accessible in light and dark, and fit a phone', async () => {
  const page = await loggedIn('manager', { viewport: { width: 375, height: 700 } });
  await page.goto('/manageProduct');
  const product = await page.locator('td.mw-name a').first().getAttribute('href');
  for (const [index, path] of ['/', '/manageOrder?placed.from=2000-01-01', product, '/createProduct', '/nowhere'].entries()) {
    await page.emulateMedia({ colorScheme: index % 2 === 0 ? 'light' : 'dark' });
    await page.goto(path);
    expect(await accessibilityProblems(page), path).toEqual([]);
    expect(await page.evaluate('document.documentElement.scrollWidth'), path).toBe(375);
  }
});
