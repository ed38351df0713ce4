import { join } from 'node:path';
import { expect } from 'vitest';
import { accessibilityProblems, browserTest, openPage } from './support/browser.ts';
import { repository, serve } from './support/cli.ts';

browserTest('a clerk starts a large order, a manager approves and restocks it, and the clerk ships it', async () => {
  const { url } = await serve(join(repository, 'examples/shop'), ['--db', 'sqlite::memory:']);
  async function person(username: string) {
    const page = await openPage(url);
    const press = (name: string) => page.getByRole('button', { name, exact: true }).first().click();
    const follow = (name: string) => page.getByRole('link', { name, exact: true }).click();
    const sees = (text: string) => page.getByText(text).first().waitFor();
    await page.goto('/');
    await page.getByLabel('Username').fill(username);
    await page.getByLabel('Password').fill(`${username}-demo`);
    await press('Login');
    await sees('You are now logged in.');
    const marked = async (mark: string) => {
      await page.locator('.mw-diagram .mw-done').first().waitFor({ state: 'attached' });
      return (await page.locator(`.mw-diagram .djs-shape.${mark} text`).allTextContents()).filter(Boolean).sort();
    };
    return { page, press, follow, sees, marked };
  }
  const [clerk, manager] = [await person('clerk'), await person('manager')];

  await clerk.follow('Processes');
  await clerk.follow('Start Order fulfilment');
  await clerk.page.getByLabel('Number').fill('LARGE-1');
  await clerk.page.getByLabel('Customer', { exact: true }).selectOption({ index: 1 });
  await clerk.press('Add order line');
  await clerk.page.getByLabel('Product', { exact: true }).selectOption({ index: 1 });
  await clerk.page.getByLabel('Quantity').fill('200');
  await clerk.press('Create and start');
  await clerk.sees('Started “Order fulfilment”.');
  expect(await clerk.marked('mw-current')).toEqual(['Approve order']);
  expect(await accessibilityProblems(clerk.page)).toEqual([]);
  const instance = clerk.page.url();
  await clerk.follow('Inbox');
  await clerk.sees('There is nothing to do.');

  await manager.follow('Inbox');
  await manager.sees('Management');
  expect(await accessibilityProblems(manager.page)).toEqual([]);
  await manager.press('Claim');
  await manager.sees('Claimed by you');
  expect((await clerk.page.goto(manager.page.url())).status()).toBe(403);
  await manager.page.getByLabel('Approve this order').check();
  await manager.press('Complete');
  await manager.follow('Restock');
  await manager.page.getByLabel('Stock of').fill('-1');
  await manager.press('Complete');
  await manager.sees('Stock cannot be negative.');
  await manager.page.getByLabel('Stock of').fill('250');
  await manager.press('Complete');
  await manager.sees('Completed “Restock”.');

  await clerk.page.goto(instance);
  expect(await clerk.marked('mw-current')).toEqual(['Pack order', 'Record payment']);
  await clerk.follow('Inbox');
  for (const task of ['Pack order', 'Record payment']) {
    await clerk.follow(task);
    await clerk.press('Complete');
    await clerk.sees(`Completed “${task}”.`);
  }
  await clerk.page.goto(instance);
  expect([await clerk.marked('mw-current'), (await clerk.marked('mw-done')).length]).toEqual([[], 6]);
  await clerk.follow('LARGE-1');
  await clerk.sees('Shipped');
});
