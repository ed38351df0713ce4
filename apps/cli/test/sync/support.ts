import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { expect } from 'vitest';
import { modelwright, project, write } from '../support/cli.ts';

export const boards = join(import.meta.dirname, 'boards');

/** Runs `generate`, and loads the client that it wrote. */
export async function generatedClient(models = boards) {
  const folder = project();
  expect(await modelwright(['generate', models, '--out', folder])).toMatchObject({ status: 0 });
  write(folder, { 'both.ts': "export * from './client/index.ts'; export * from './client/file-store.ts';" });
  const outfile = join(folder, 'both.mjs');
  await build({ entryPoints: [join(folder, 'both.ts')], outfile, bundle: true, format: 'esm', platform: 'node' });
  return { folder, ...(await import(/* @vite-ignore */ pathToFileURL(outfile).href)) };
}

/** A network that can lose the next request to a service, or the answer to it. It keeps all that the server said. */
export function network() {
  const net = {
    lose: undefined as undefined | { service: string; what: 'request' | 'answer' },
    heard: '',
    async fetch(url: string, init: RequestInit) {
      const lost = net.lose && url.endsWith(`/${net.lose.service}`) ? net.lose.what : undefined;
      if (lost) net.lose = undefined;
      if (lost === 'request') throw new TypeError('offline');
      const response = await fetch(url, init);
      net.heard += await response.clone().text();
      if (lost) throw new TypeError('offline');
      return response;
    },
  };
  return net;
}

export const askServer = async (url: string, path: string) =>
  JSON.parse((await (await fetch(url + path, { method: 'POST' })).text()) || 'null');
