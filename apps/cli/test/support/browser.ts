import axe from 'axe-core';
import type { Browser, BrowserContextOptions, Page } from 'playwright-core';
import { afterAll, test } from 'vitest';
import { findChromium, sharedBrowser, stopBrowser } from '../../../../packages/runtime/src/webdriver/browser.ts';

afterAll(stopBrowser);

/** `test`, skipped with a reason where there is no Chromium. */
export function browserTest(name: string, body: () => Promise<void>) {
  test(name, async ({ skip }) => {
    try {
      findChromium();
    } catch (error) {
      skip((error as Error).message);
    }
    await body();
  });
}

/** A page in a browser profile of its own. Relative addresses start at `baseURL`. */
export async function openPage(baseURL: string, options: BrowserContextOptions = {}) {
  const browser = (await sharedBrowser()) as unknown as Browser;
  const page = await (await browser.newContext({ baseURL, ...options })).newPage();
  page.setDefaultTimeout(30_000);
  return page;
}

/** The serious and critical findings of axe-core. */
export async function accessibilityProblems(page: Page) {
  await page.evaluate(axe.source);
  const { violations } = (await page.evaluate('axe.run()')) as axe.AxeResults;
  return violations.filter(({ impact }) => impact === 'serious' || impact === 'critical').map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
}
