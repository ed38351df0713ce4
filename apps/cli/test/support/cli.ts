import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll } from 'vitest';
import { onChosenDatabase } from './databases.ts';

export const repository = fileURLToPath(new URL('../../../../', import.meta.url));
const command = join(repository, 'apps/cli/dist/main.js');

const cleanups: (() => unknown)[] = [];
afterAll(async () => {
  for (const cleanup of cleanups.reverse()) await cleanup();
});

/** A temporary folder with these files in it. */
export function project(files: Record<string, string | Buffer> = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'modelwright test '));
  cleanups.push(() => rmSync(folder, { recursive: true, force: true }));
  write(folder, files);
  return folder;
}

export function write(folder: string, files: Record<string, string | Buffer>) {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
}

interface Options {
  cwd?: string;
  env?: Record<string, string>;
}

function start(args: string[], { cwd, env }: Options) {
  const child = spawn(process.execPath, args, { cwd, env: { ...process.env, NODE_ENV: undefined, NO_COLOR: '1', ...env } });
  const output = { stdout: '', stderr: '' };
  child.stdout.on('data', (chunk) => (output.stdout += chunk));
  child.stderr.on('data', (chunk) => (output.stderr += chunk));
  const exited = once(child, 'close').then(([status]) => ({ status, ...output }));
  return { child, output, exited };
}

export const node = (args: string[], options: Options = {}) => start(args, options).exited;

/** Runs the built command to its end. */
export const modelwright = async (args: string[], options: Options = {}) => node([command, ...(await onChosenDatabase(args))], options);

/** Starts a Node program that prints `Listening on …`. It is stopped after the file's tests at the latest. */
export async function listening(args: string[], options: Options = {}) {
  const { child, output, exited } = start(args, options);
  const stop = (signal: NodeJS.Signals = 'SIGTERM') => (child.kill(signal), exited);
  cleanups.push(() => stop('SIGKILL'));
  const url = await new Promise<string>((resolve, reject) => {
    child.stdout.on('data', () => {
      const found = /^Listening on (\S+)\n/m.exec(output.stdout);
      if (found) resolve(found[1]);
    });
    void exited.then(({ stderr }) => reject(new Error(`It stopped before it listened:\n${stderr}`)));
  });
  return { url, output, stop };
}

/** `modelwright run` on a free port. */
export const serve = async (folder: string, args: string[] = [], options: Options = {}) =>
  listening([command, ...(await onChosenDatabase(['run', folder, '--port', '0', ...args]))], options);

/** Serves a one-file application, of which `model` is all but the first line. */
export const serveModel = (model: string, options: Options = {}) =>
  serve(project({ 'main.app': `application main\n${model}` }), [], options);
