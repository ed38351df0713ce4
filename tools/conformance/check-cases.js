// Usage: node tools/conformance/check-cases.js <checkout of WebDSL> <cases.tsv>
// Prints how many cases parse, check and are refused for the stated reason, with the cause of each failure.
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { judge } from './reject.js';

const [checkout, list] = process.argv.slice(2);
if (!checkout || !list) {
  console.error('Usage: node tools/conformance/check-cases.js <checkout of WebDSL> <cases.tsv>');
  process.exit(2);
}

const { checkWebdsl, Diagnostics } = await loadChecker();
const totals = new Map(['syntax', 'check', 'reject'].map((name) => [name, { passed: 0, all: 0 }]));

for (const line of readFileSync(list, 'utf8').trim().split(/\r?\n/).slice(1)) {
  const [path, kind] = line.split('\t');
  const file = join(checkout, path);
  if (kind === 'reject') {
    record('reject', path, () => judge(readFileSync(file, 'utf8'), diagnose(file)).cause);
  } else {
    record('syntax', path, () => firstError(diagnose(file, { syntaxOnly: true })));
    record('check', path, () => firstError(diagnose(file)));
  }
}
for (const [name, { passed, all }] of totals)
  console.log(`${name}: ${passed} of ${all} (${all ? ((100 * passed) / all).toFixed(1) : 0} %)`);

/** All cases run in this process, so the checker is bundled from its sources. */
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

function diagnose(file, options) {
  const diagnostics = new Diagnostics();
  checkWebdsl([file], diagnostics, options);
  return diagnostics.list();
}

function firstError(diagnostics) {
  const error = diagnostics.find(({ severity }) => severity === 'error');
  return error && `line ${error.span.file.position(error.span.start).line}: ${error.code}: ${error.message}`;
}

function record(name, path, causeOfFailure) {
  let cause;
  try {
    cause = causeOfFailure();
  } catch (error) {
    cause = `crashed: ${error.stack}`;
  }
  totals.get(name).all++;
  if (cause) console.log(`FAIL ${name} ${path}: ${cause}`);
  else totals.get(name).passed++;
}
