// Formats a copy of the models beneath each folder, and checks that a second run changes nothing, that nothing but white space
// changed, and that `check` gives the same diagnostics for each folder before and after. Needs `npm run build`.
// Usage: node tools/conformance/format.js [--keep DIR] FOLDER...
import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';

const command = fileURLToPath(new URL('../../apps/cli/dist/main.js', import.meta.url));
const { values, positionals } = parseArgs({ options: { keep: { type: 'string' } }, allowPositionals: true });
const scratch = values.keep ?? mkdtempSync(join(tmpdir(), 'modelwright-format-'));

const run = (...args) => spawnSync(process.execPath, [command, ...args], { encoding: 'utf8', maxBuffer: 2 ** 28 });
const linesOf = (text) => text.split('\n').filter(Boolean);
const squeezed = (path) => readFileSync(path, 'utf8').replace(/[\s\u200b]/g, '');
const verdict = (folder) => {
  const { diagnostics } = JSON.parse(run('check', folder, '--format', 'json').stdout);
  return diagnostics.map(({ file, code }) => `${file} ${code}`).join('\n');
};

for (const folder of positionals) {
  const copy = join(scratch, basename(folder));
  cpSync(folder, copy, { recursive: true, dereference: true, filter: (path) => !['.git', 'node_modules'].includes(basename(path)) });
  const before = verdict(copy);
  const { stdout, stderr } = run('format', copy);
  const faults = [
    ...linesOf(stderr).filter((line) => / format\/|fault in Modelwright/.test(line)),
    ...linesOf(stdout).flatMap((path) =>
      squeezed(path) === squeezed(join(folder, relative(copy, path))) ? [] : `${path}: more than white space changed`,
    ),
    ...linesOf(run('format', '--check', copy).stdout).map((path) => `${path}: a second run changes it`),
    ...(verdict(copy) === before ? [] : ['check gives other diagnostics']),
  ];
  console.log(`${folder}: ${linesOf(stderr).at(-1)} ${faults.length} faults.`);
  for (const fault of faults) console.log(`  ${fault}`);
  if (faults.length > 0) process.exitCode = 1;
}
if (!values.keep) rmSync(scratch, { recursive: true, force: true });
