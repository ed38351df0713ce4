import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { listening, repository } from './cli.ts';
import { onChosenDatabase } from './databases.ts';

/** `modelwright dev` on a free port. */
export const develop = async (path: string, args: string[] = [], env: Record<string, string> = {}) =>
  listening([join(repository, 'apps/cli/dist/main.js'), ...(await onChosenDatabase(['dev', path, '--port', '0', ...args]))], { env });

/** Replaces text in a file the way that many editors save: into another file, which then takes its place. */
export function edit(folder: string, name: string, from: string | RegExp, to: string) {
  const [path, spare] = [join(folder, name), join(folder, `.saving`)];
  const before = readFileSync(path, 'utf8');
  if (before.replace(from, to) === before) throw new Error(`${name} has no ${from}`);
  writeFileSync(spare, before.replace(from, to));
  renameSync(spare, path);
}

export const patiently = { timeout: 60_000, interval: 50 };
