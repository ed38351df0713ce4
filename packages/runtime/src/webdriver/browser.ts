import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { SetupError } from '../setup-error.ts';
import type { Browser, Playwright } from './playwright.ts';

/** The headless shell comes first: it starts several times faster. */
const programs = [
  'chromium-headless-shell',
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
  'chrome',
  'chrome.exe',
];
const installed = [
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
];

export const localHosts = ['localhost', '127.0.0.1', '[::1]'];

const switches = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
  '--no-first-run',
  '--no-proxy-server',
  // Also stops what request interception does not see: redirects, web sockets and preconnects.
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1, EXCLUDE ::1',
];

let running: Promise<Browser> | undefined;

/** The one browser process, started at first use. */
export function sharedBrowser(): Promise<Browser> {
  if (running) return running;
  const started = launch();
  const forget = (): void => {
    if (running === started) running = undefined;
  };
  started.then((browser) => browser.on('disconnected', forget), forget);
  running = started;
  return started;
}

export async function stopBrowser(): Promise<void> {
  const browser = await running?.catch(() => undefined);
  running = undefined;
  await browser?.close();
}

async function launch(): Promise<Browser> {
  const executablePath = findChromium();
  const { chromium } = await loadPlaywright();
  return chromium.launch({ executablePath, args: switches }).catch((error: unknown) => {
    const reason = String(error).split('\n')[0];
    throw new SetupError(`${executablePath} did not start (${reason}). Set MODELWRIGHT_CHROMIUM to a working Chromium.`, { cause: error });
  });
}

export function findChromium(): string {
  const chosen = process.env.MODELWRIGHT_CHROMIUM;
  if (chosen && !existsSync(chosen)) throw new SetupError(`MODELWRIGHT_CHROMIUM is ${chosen}, but there is no such file.`);
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  const found = chosen || [...programs.flatMap((name) => folders.map((folder) => join(folder, name))), ...installed].find(existsSync);
  if (found) return found;
  throw new SetupError(
    'Browser tests need Chromium or Chrome. Install it (on Debian: apt install chromium), or set MODELWRIGHT_CHROMIUM to its path.',
  );
}

async function loadPlaywright(): Promise<Playwright> {
  // Not a literal, so that neither the compiler nor a bundler looks for it.
  const name: string = 'playwright-core';
  try {
    return (await import(name)) as Playwright;
  } catch (error) {
    throw new SetupError('Browser tests need playwright-core. Install it with: npm install --save-dev playwright-core', { cause: error });
  }
}
