import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { accessibilityProblems, browserTest, openPage } from './support/browser.ts';
import { repository, serve } from './support/cli.ts';
import { Client, type Answer } from './support/client.ts';

let url: string;
let client: Client;

beforeAll(async () => {
  ({ url } = await serve(join(repository, 'examples/shop'), ['--db', 'sqlite::memory:']));
  client = new Client(url);
  await client.submit('/', 'Login', { Username: 'manager', Password: 'manager-demo' });
});

const names = ({ page }: Answer) => page.querySelectorAll('.shop-products a').map(({ text }) => text);

test('the catalogue pages through all products, for staff only', async () => {
  const first = await client.get('/catalogue');
  const second = await client.follow(first, 'Next');
  expect([names(first).length, names(second).length, second.text.includes('140 products')]).toEqual([12, 12, true]);
  expect(names(second)).not.toEqual(names(first));
  expect(names(await client.follow(second, 'Previous'))).toEqual(names(first));
  expect((await new Client(url).get('/catalogue')).status).toBe(403);
});

test('a product’s page recommends the rest of its set', async () => {
  const recommended = async () =>
    names(await client.get('/product/SET-11'))
      .slice(0, 2)
      .sort();
  await expect.poll(recommended, { timeout: 20_000 }).toEqual(['Willow tea cosy', 'Willow tea cups']);
});

browserTest('a misspelt search is corrected, highlighted and narrowed by facets', async () => {
  const page = await openPage(url, { viewport: { width: 375, height: 700 } });
  await page.goto('/');
  await page.getByLabel('Username').fill('clerk');
  await page.getByLabel('Password').fill('clerk-demo');
  await page.getByRole('button', { name: 'Login' }).click();
  await page.getByLabel('Products to find').fill('wilow');
  await page.getByRole('button', { name: 'Find' }).click();
  await page.getByRole('link', { name: 'willow' }).click();
  await page.getByText('3 products').waitFor();
  expect(await page.locator('mark').allInnerTexts()).toEqual(['Willow', 'Willow', 'Willow']);

  await page.getByRole('button', { name: 'Tableware 2' }).click();
  await page.getByRole('button', { name: 'Under €25 1' }).click();
  await page.getByText('1 product', { exact: true }).waitFor();
  expect(await page.locator('.shop-products li').innerText()).toMatch(/Willow tea cups[^]*€24\.95/);
  expect([await accessibilityProblems(page), await page.evaluate('document.documentElement.scrollWidth')]).toEqual([[], 375]);
  await page.getByRole('button', { name: 'Tableware', pressed: true }).click();
  await page.getByText('2 products').waitFor();
});
