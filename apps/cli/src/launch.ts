#!/usr/bin/env node
// The command's entry. It loads the bundled chunks itself, so that V8 can reuse the code that it compiled in an earlier run:
// compiling takes most of a short command's time, and Node 20 keeps no such cache.
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Script } from 'node:vm';
import type { Launcher } from './installation.ts';

declare const BUILD: string;

const buildsKept = 10;
const serverSettlesMilliseconds = 3000;

const ownUrl = pathToFileURL(__filename).href;
const requirePackage = createRequire(__filename);
const modules = new Map<string, { exports: unknown }>();
const uncached = new Map<string, Script>();
const folder = cacheFolder();
const launcher: Launcher = { build: BUILD, importModule: (url) => import(url) };

/** Each command runs other functions, and so has a cache of its own. */
function cacheFolder(): string | undefined {
  if (process.env.NODE_DISABLE_COMPILE_CACHE) return undefined;
  try {
    const home = process.env.XDG_CACHE_HOME || process.env.LOCALAPPDATA || join(homedir(), '.cache');
    const owner = statSync(home, { throwIfNoEntry: false }) ?? statSync(dirname(home));
    // Code that another user may have written is not run.
    if (process.getuid && owner.uid !== process.getuid()) return undefined;
    const command = /^[a-z]+$/.exec(process.argv[2] ?? '')?.[0] ?? 'help';
    return join(home, 'modelwright', `${BUILD}-${process.version}-${process.arch}`, command);
  } catch {
    return undefined;
  }
}

function cachedCode(name: string): Buffer | undefined {
  try {
    return folder === undefined ? undefined : readFileSync(join(folder, name));
  } catch {
    return undefined;
  }
}

function load(specifier: string): unknown {
  if (!specifier.startsWith('./')) return requirePackage(specifier);
  const name = specifier.slice(2);
  const known = modules.get(name);
  if (known) return known.exports;
  const filename = join(__dirname, name);
  const cachedData = cachedCode(name);
  const script = new Script(`(function (module, require, moduleUrl, launcher) {${readFileSync(filename, 'utf8')}\n})`, {
    filename,
    cachedData,
  });
  if (!cachedData || script.cachedDataRejected) uncached.set(name, script);
  const module = { exports: {} };
  modules.set(name, module);
  script.runInThisContext()(module, Object.assign(load, { resolve: requirePackage.resolve }), ownUrl, launcher);
  return module.exports;
}

function save(): void {
  if (folder === undefined || uncached.size === 0) return;
  try {
    if (mkdirSync(folder, { recursive: true, mode: 0o700 })) dropOldBuilds(dirname(dirname(folder)));
    for (const [name, script] of uncached) {
      writeFileSync(join(folder, `${name}.${process.pid}`), script.createCachedData());
      renameSync(join(folder, `${name}.${process.pid}`), join(folder, name));
    }
  } catch {
    // Without a cache the command is only slower.
  }
  uncached.clear();
}

function dropOldBuilds(root: string): void {
  const builds = readdirSync(root).map((name) => ({ path: join(root, name), time: statSync(join(root, name)).mtimeMs }));
  for (const { path } of builds.sort((a, b) => b.time - a.time).slice(buildsKept)) rmSync(path, { recursive: true, force: true });
}

// A mistaken call runs little of the command, and would leave a poor cache.
process.once('exit', (code) => code < 2 && save());
// A server may be killed without notice.
if (['run', 'dev', 'lsp'].includes(process.argv[2] ?? '')) setInterval(save, serverSettlesMilliseconds).unref();
load('./main.cjs');
