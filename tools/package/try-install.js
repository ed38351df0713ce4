// Installs Modelwright outside the checkout, from the `npm pack` file and from a git URL, and uses it as a user would.
// Usage: node tools/package/try-install.js [tarball] [git]
//
// Where no SQLite binary can be downloaded, each install compiles one for minutes, and a git install does so twice. So the
// checkout's binary is offered to better-sqlite3's own install script as a prebuilt one. Compiling it is not tried here.
import assert from 'node:assert/strict';
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { promisify } from 'node:util';

const root = fileURLToPath(new URL('../..', import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), 'modelwright-install-'));
const sqlite = join(root, 'node_modules/better-sqlite3');
const manifestOf = (folder) => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
const env = {
  ...process.env,
  DATABASE_URL: undefined,
  npm_config_better_sqlite3_local_prebuilds: scratch,
  npm_config_prefer_offline: 'true',
};

async function run(cwd, command, ...args) {
  const { stdout } = await promisify(execFile)(command, args, { cwd, env }).catch((error) => {
    throw new Error(`${error.message}\n${error.stdout}`);
  });
  return stdout.trim();
}

const sources = {
  async tarball() {
    await run(root, 'npm', 'pack', '--pack-destination', scratch);
    return join(scratch, `modelwright-${manifestOf(root).version}.tgz`);
  },
  /** A repository of the files as they are now, committed or not. */
  async git() {
    const repository = join(scratch, 'repository');
    const files = (await run(root, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard')).split('\0');
    for (const file of files) if (file && existsSync(join(root, file))) cpSync(join(root, file), join(repository, file));
    await run(repository, 'git', 'init');
    await run(repository, 'git', 'add', '--all');
    await run(
      repository,
      'git',
      '-c',
      'user.name=CI',
      '-c',
      'user.email=ci@example.com',
      'commit',
      '--quiet',
      '--no-gpg-sign',
      '--message=Try',
    );
    return `git+${pathToFileURL(repository).href}`;
  },
};

async function tryInstall(kind) {
  const folder = join(scratch, kind);
  mkdirSync(folder);
  const overrides = { 'better-sqlite3': manifestOf(sqlite).version };
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ private: true, overrides }));
  await run(folder, 'npm', 'install', '--no-audit', '--no-fund', '--save-dev', await sources[kind]());

  const installed = join(folder, 'node_modules/modelwright');
  const unbuilt = readdirSync(installed, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name).slice(installed.length + 1))
    .filter(
      (file) => !/^(apps\/cli\/dist\/|dist\/(api\/|THIRD-PARTY-NOTICES)|node_modules\/|(package\.json|README\.md|LICENSE)$)/.test(file),
    );
  assert.deepEqual(unbuilt, [], 'The package holds built code only.');

  const command = join(folder, 'node_modules/.bin/modelwright');
  assert.equal(await run(folder, command, '--version'), manifestOf(root).version);
  await run(folder, command, 'init', 'planner');
  await run(folder, command, 'check', '--strict', 'planner');
  assert.match(await firstPage(folder, command), /Next up[^]*>Done</);

  // The shop needs every language, and every file that the command finds beside itself.
  cpSync(join(root, 'examples/shop'), join(folder, 'shop'), { recursive: true, filter: (path) => !path.endsWith('.modelwright') });
  await run(folder, command, 'generate', 'shop', '--out', 'server');
  const vendored = (base) => readdirSync(base, { recursive: true }).sort();
  assert.deepEqual(vendored(join(installed, 'apps/cli/dist/runtime-source/src')), vendored(join(root, 'packages/runtime/src')));
  assert.ok(existsSync(join(folder, 'server/src/entities/Order.ts')) && existsSync(join(folder, 'server/Dockerfile')));

  cpSync(join(root, 'tools/package/consumer.mts'), join(folder, 'consumer.mts'));
  const tsc = join(root, 'node_modules/typescript/bin/tsc');
  await run(folder, process.execPath, tsc, '--strict', '--module', 'nodenext', '--target', 'es2022', '--lib', 'es2022', 'consumer.mts');
  await run(folder, process.execPath, 'consumer.mjs');
  console.log(`From ${kind}: init, check, run, generate and the API work, after ${Math.round(process.uptime())} s.`);
}

async function firstPage(cwd, command) {
  const server = spawn(command, ['run', 'planner', '--port', '0'], { cwd, env, stdio: ['ignore', 'pipe', 'pipe'] });
  const closed = once(server, 'close');
  let log = '';
  server.stderr.on('data', (chunk) => (log += chunk));
  try {
    for await (const line of createInterface(server.stdout)) {
      if (line.startsWith('Listening on ')) return await (await fetch(line.slice('Listening on '.length))).text();
    }
    throw new Error(`The application did not start:\n${log}`);
  } finally {
    server.kill();
    server.stdout.resume();
    await closed;
  }
}

try {
  const libc = process.platform === 'linux' && !process.report.getReport().header.glibcVersionRuntime ? 'musl' : '';
  const prebuilt = `better-sqlite3-v${manifestOf(sqlite).version}-node-v${process.versions.modules}-${process.platform}${libc}-${process.arch}.tar.gz`;
  await run(sqlite, 'tar', '-czf', join(scratch, prebuilt), 'build/Release/better_sqlite3.node');
  const kinds = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(sources);
  for (const { status, reason } of await Promise.allSettled(kinds.map(tryInstall))) {
    if (status === 'fulfilled') continue;
    console.error(reason);
    process.exitCode = 1;
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
