// Runs the examples of a checkout of github.com/ThoughtWorksStudios/bobcat, and those in its manual, through the built command.
// Usage: node tools/conformance/bobcat.js <checkout>
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const [checkout] = process.argv.slice(2);
if (!checkout) {
  console.error('Usage: node tools/conformance/bobcat.js <checkout of bobcat>');
  process.exit(2);
}
const command = fileURLToPath(new URL('../../apps/cli/dist/main.js', import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), 'bobcat-conformance-'));
const run = (...options) =>
  spawnSync(process.execPath, [command, 'bobcat', '--seed', '1', '--now', '2025-01-01', ...options], {
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
  });
const below = (folder, extension) =>
  readdirSync(join(checkout, folder), { recursive: true })
    .filter((name) => name.endsWith(extension))
    .map((name) => join(folder, name));

function succeed(...options) {
  const { status, stdout, stderr } = run(...options);
  assert.equal(status, 0, stderr);
  return stdout;
}

const entitiesIn = (value) =>
  typeof value !== 'object' || value === null
    ? 0
    : Object.values(value).reduce((sum, inner) => sum + entitiesIn(inner), '$type' in value ? 1 : 0);

/** The three shapes must hold the same entities. */
function example(file) {
  const count = entitiesIn(JSON.parse(succeed(file, '--stdout')));
  assert.equal(count > 0, /^[^#\n]*generate/m.test(readFileSync(file, 'utf8')));
  assert.equal(JSON.parse(succeed(file, '-f', '-o', '-')).length, count);
  const folder = mkdtempSync(join(scratch, 'split-'));
  succeed(file, '-sm', '-o', join(folder, 'out.json'));
  assert.equal(readdirSync(folder).flatMap((name) => JSON.parse(readFileSync(join(folder, name), 'utf8'))).length, count);
}

/** The manual marks each example with what should come of it. */
function snippet(kind, text) {
  const file = join(scratch, 'snippet.lang');
  writeFileSync(file, text);
  if (kind === 'parse-only') assert.equal(spawnSync(process.execPath, [command, 'check', '--syntax-only', file]).status, 0);
  else if (kind === 'success') JSON.parse(succeed(file, '--stdout', '-d', join(scratch, 'examples')));
  else assert.equal(run(file, '--stdout').status, 1);
}

cpSync(join(checkout, 'examples'), join(scratch, 'examples'), { recursive: true });
// The manual shows the custom dictionaries that its examples use as the output of `cat`.
for (const name of below('docs', '.md')) {
  for (const [, file, entries] of readFileSync(join(checkout, name), 'utf8').matchAll(/^\$ cat (\w+)\n(.*?)```/gms)) {
    writeFileSync(join(scratch, 'examples', file), entries);
  }
}
const cases = [
  ...below('examples', '.lang').map((name) => [name, () => example(join(checkout, name))]),
  ...['README.md', ...below('docs', '.md')].flatMap((name) =>
    Array.from(readFileSync(join(checkout, name), 'utf8').matchAll(/```example-([\w-]+)\n(.*?)```/gs), ([, kind, text], index) => [
      `${name} #${index + 1}`,
      () => snippet(kind, text),
    ]),
  ),
];
let failed = 0;
for (const [name, check] of cases) {
  try {
    check();
  } catch (error) {
    failed++;
    console.log(`FAIL ${name}\n${error.message}`);
  }
}
rmSync(scratch, { recursive: true });
console.log(`${cases.length - failed} passed, ${failed} failed`);
process.exitCode = failed > 0 ? 1 : 0;
