import { existsSync, symlinkSync } from 'node:fs';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { inRepository } from './paths.js';

/** Imports a TypeScript file of this repository. */
export async function importSource(scratch, path, options = {}) {
  if (!existsSync(join(scratch, 'node_modules'))) symlinkSync(inRepository('node_modules'), join(scratch, 'node_modules'), 'junction');
  const outfile = join(scratch, `${basename(path)}.mjs`);
  await build({
    entryPoints: [inRepository(path)],
    outfile,
    bundle: true,
    packages: 'external',
    format: 'esm',
    platform: 'node',
    ...options,
  });
  return import(pathToFileURL(outfile));
}
