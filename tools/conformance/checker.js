// WebDSL's checker, bundled from its sources, so that hundreds of cases can be checked in one process.
import { mkdtempSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const { checkWebdsl, Diagnostics } = await loadChecker();

export function diagnose(file) {
  const diagnostics = new Diagnostics();
  checkWebdsl([file], diagnostics);
  return diagnostics.list();
}

async function loadChecker() {
  const folder = mkdtempSync(join(tmpdir(), 'modelwright-check-'));
  const outfile = join(folder, 'checker.cjs');
  const contents = "export { Diagnostics } from '@modelwright/core'; export { checkWebdsl } from '@modelwright/webdsl';";
  const resolveDir = fileURLToPath(new URL('.', import.meta.url));
  try {
    await build({ stdin: { contents, resolveDir }, outfile, bundle: true, platform: 'node', conditions: ['modelwright-source'] });
    return createRequire(import.meta.url)(outfile);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
