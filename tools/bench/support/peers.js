import { spawnSync } from 'node:child_process';
import { hash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { tmpdir, userInfo } from 'node:os';
import { join } from 'node:path';

/** A peer or a program is missing. The message says what to install, and the table shows the row as skipped. */
export class Unavailable extends Error {}

/** Installs npm packages into a temporary folder that later runs find again, and gives that folder. */
export function installPeers(...packages) {
  const home = process.env.MODELWRIGHT_BENCH_PEERS ?? join(tmpdir(), `modelwright-peers-${userInfo().username}`);
  const folder = join(home, hash('sha1', packages.join(' ')).slice(0, 12));
  const receipt = join(folder, 'installed.txt');
  if (existsSync(receipt)) return folder;
  console.error(`  Installing ${packages.join(', ')} in ${folder}`);
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  const flags = ['--prefix', folder, '--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error'];
  const { status, stderr } = spawnSync('npm', ['install', ...flags, ...packages], { encoding: 'utf8' });
  if (status !== 0) throw new Unavailable(`npm could not install ${packages.join(', ')}: ${stderr?.split('\n')[0]}`);
  writeFileSync(receipt, packages.join('\n'));
  return folder;
}

export function versionOf(folder, name) {
  return JSON.parse(readFileSync(join(folder, 'node_modules', name, 'package.json'), 'utf8')).version;
}
