import { join } from 'node:path';
import type { BrowserContextOptions, Page } from 'playwright-core';
import { openPage } from './browser.ts';
import { repository, serve } from './cli.ts';
import type { Answer, Client } from './client.ts';

export const serveLibrary = () => serve(join(repository, 'apps/cli/test/views'), ['--db', 'sqlite::memory:']);

/** A view in a browser. Each step waits for the server's answer. */
export function driving(page: Page) {
  page.on('dialog', (dialog) => void dialog.accept());
  const settled = () => page.waitForFunction('modelwright.pending === 0');
  const field = (label: string) => page.getByLabel(label, { exact: true });
  const button = (name: string) => page.getByRole('button', { name, exact: true });
  const then = async (step: Promise<unknown>) => void (await step, await settled());
  return {
    page,
    field,
    button,
    wait: then,
    value: (label: string) => field(label).inputValue(),
    fill: (label: string, text: string) => then(field(label).fill(text)),
    click: (name: string) => then(button(name).click()),
    key: (key: string) => then(page.keyboard.press(key)),
    tab: (name: string) => then(page.getByRole('tab', { name }).click()),
    rows: (table: string) => page.locator(`[data-element=${table}] tbody td:first-child`).allInnerTexts(),
    alerts: () => page.getByRole('alert').allInnerTexts(),
    text: () => page.locator('#mw-view').innerText(),
  };
}

export async function openView(base: string, path: string, options?: BrowserContextOptions) {
  const page = await openPage(base, options);
  await page.goto(path);
  return driving(page);
}

/** Posts a view as a browser without JavaScript would, with any fields at all. */
export function post(client: Client, { page, url: address }: Answer, button: string, fields: Record<string, string> = {}) {
  const hidden = (name: string) => page.querySelector(`#mw-view [name=${name}]`)!.getAttribute('value')!;
  const command =
    page
      .querySelectorAll('button')
      .find((each) => each.text === button)
      ?.getAttribute('value') ?? button;
  return client.post(address, new URLSearchParams({ _action: hidden('_action'), _view: hidden('_view'), _do: command, ...fields }));
}
