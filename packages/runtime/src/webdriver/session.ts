import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { must } from '../values/nulls.ts';
import { stopBrowser } from './browser.ts';
import { openDrivers, WebDriver } from './driver.ts';

export { hooks, sleep } from './hooks.ts';

const shared = new WebDriver();
const temporaryFolders: string[] = [];

/** The same driver throughout a test. */
export function getDriver(): WebDriver {
  return shared;
}

/** Another visitor, with cookies of their own. */
export function newDriver(): WebDriver {
  return new WebDriver();
}

/** The path of a file to upload, which lasts until the test ends. */
export async function createTempFile(content: string | null): Promise<string> {
  const text = must(content);
  const folder = await mkdtemp(join(tmpdir(), 'modelwright-upload-'));
  temporaryFolders.push(folder);
  const path = join(folder, 'upload.tmp');
  await writeFile(path, text);
  return path;
}

/** Waits until every open page is at rest. Tells whether there is any. */
export async function settle(): Promise<boolean> {
  return (await Promise.all([...openDrivers].map((driver) => driver.restingTab()))).length > 0;
}

/** Ends a test: its pages, cookies and files. The browser stays for the next. */
export async function closeAll(): Promise<void> {
  await Promise.all([...openDrivers].map((driver) => driver.close()));
  await Promise.all(temporaryFolders.splice(0).map((folder) => rm(folder, { recursive: true, force: true })));
}

export async function quit(): Promise<void> {
  await closeAll().finally(stopBrowser);
}
