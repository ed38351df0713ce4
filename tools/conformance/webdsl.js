// Runs cases of WebDSL's own test suite through the built command, and prints the passes by kind and area.
//
//   node tools/conformance/webdsl.js <webdsl checkout> <cases.tsv> [--kind compile,run,browser,reject] [--only <pattern>] [--jobs N]
//
// A compile case passes if it generates, and the result passes `tsc --strict`. A run or browser case must also pass
// its tests, and if it has assertions, they must have run. reject.js judges the reject cases.
// A case that needs a Java class which the project does not supply is listed, and not counted.
import { execFile } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { diagnose } from './checker.js';
import { judge } from './reject.js';

const root = fileURLToPath(new URL('../..', import.meta.url));
const { positionals, values } = parseArgs({
  allowPositionals: true,
  options: {
    kind: { type: 'string', default: 'compile,run,browser,reject' },
    only: { type: 'string', default: '' },
    jobs: { type: 'string', default: '2' },
  },
});
const [checkout, list] = positionals;
if (!list) {
  console.error('Usage: webdsl.js <webdsl checkout> <cases.tsv> [--kind compile,run,browser,reject] [--only <pattern>] [--jobs N]');
  process.exit(2);
}

const cases = readFileSync(list, 'utf8')
  .split(/\r?\n/)
  .map((line) => line.split('\t'))
  .filter(([path, kind]) => values.kind.split(',').includes(kind) && new RegExp(values.only).test(path))
  .map(([path, kind], index) => ({ path, kind, folder: `case${index}`, cause: undefined }));

const scratch = mkdtempSync(join(tmpdir(), 'conformance-'));

function node(args, timeout) {
  return new Promise((resolve) => {
    execFile(process.execPath, args, { cwd: scratch, timeout, killSignal: 'SIGKILL', maxBuffer: 2 ** 28 }, (error, stdout, stderr) =>
      resolve({ failed: error !== null, stdout, stderr, timedOut: error?.killed }),
    );
  });
}

const modelwright = (...args) => node([join(root, 'apps/cli/dist/main.js'), ...args], 600_000);
const firstError = (text) => (/^.*(error|Error).*$/m.exec(text)?.[0] ?? text.trim().split('\n')[0]).replace(checkout, '');

async function attempt({ path, kind, folder }) {
  const file = join(checkout, path);
  if (kind === 'reject') return judge(readFileSync(file, 'utf8'), diagnose(file)).cause;
  const generated = await modelwright('generate', file, '--out', folder);
  if (generated.failed) return firstError(generated.stderr);
  // One copy of the runtime, at the top, serves all cases.
  for (const own of ['runtime', 'package.json']) rmSync(join(scratch, folder, own), { recursive: true });
  if (kind === 'compile') return undefined;

  const { failed, stdout, stderr, timedOut } = await modelwright('test', file);
  if (timedOut) return 'timed out';
  if (failed) return /^FAIL.*(\n {5}.*){1,3}/m.exec(stdout)?.[0].replace(/\s+/g, ' ').slice(0, 400) ?? firstError(stderr);
  const source = readFileSync(file, 'utf8').replace(/\/\*[^]*?\*\/|(?<!:)\/\/.*/g, '');
  const ran = [...stdout.matchAll(/\((\d+) assertions?\)/g)].some(([, count]) => count !== '0');
  return /\bassert\w*\s*\(/.test(source) && !ran ? 'its assertions did not run' : undefined;
}

async function typeCheck() {
  mkdirSync(join(scratch, 'runtime'));
  writeFileSync(join(scratch, 'runtime/index.ts'), `export * from ${JSON.stringify(join(root, 'packages/runtime/src/index.ts'))};`);
  symlinkSync(join(root, 'node_modules'), join(scratch, 'node_modules'), 'junction');
  writeFileSync(join(scratch, 'package.json'), JSON.stringify({ type: 'module', imports: { '#runtime': './runtime/index.ts' } }));
  const config = JSON.parse(readFileSync(join(root, 'packages/generator/src/templates/tsconfig.json.hbs'), 'utf8'));
  writeFileSync(
    join(scratch, 'tsconfig.json'),
    JSON.stringify({ ...config, include: ['runtime', 'case*/src', join(root, 'packages/runtime/src')] }),
  );
  const { stdout } = await node([join(root, 'node_modules/typescript/bin/tsc'), '--pretty', 'false'], 0);
  for (const [line] of stdout.matchAll(/^.*error TS.*/gm)) {
    const own = cases.find(({ folder }) => line.startsWith(`${folder}/`));
    if (own) own.cause ??= `tsc: ${line.slice(0, 300)}`;
    else {
      console.log(`The runtime itself does not compile: ${line}`);
      process.exitCode = 1;
    }
  }
}

const waiting = [...cases];
await Promise.all(
  Array.from({ length: Number(values.jobs) }, async () => {
    for (let next = waiting.shift(); next; next = waiting.shift()) {
      next.cause = await attempt(next).catch((error) => `crashed: ${error.stack}`);
      console.error(`${next.cause ? 'FAIL' : 'ok  '} ${next.path}${next.cause ? `: ${next.cause}` : ''}`);
    }
  }),
);
if (cases.some(({ kind }) => kind !== 'reject')) await typeCheck();
rmSync(scratch, { recursive: true });

for (const { path, cause } of cases) if (cause) console.log(`${path}: ${cause}`);
const counted = cases.filter(({ cause }) => !cause?.includes('missing-native'));
const passes = (some) => some.filter(({ cause }) => !cause).length;
const tally = (some) => `${passes(some)}/${some.length}`;
for (const kind of new Set(counted.map((each) => each.kind))) {
  const ofKind = counted.filter((each) => each.kind === kind);
  const leftOut = cases.filter((each) => each.kind === kind).length - ofKind.length;
  console.log(
    `\n${kind}: ${tally(ofKind)} (${((100 * passes(ofKind)) / ofKind.length).toFixed(1)} %), and ${leftOut} that need Java classes`,
  );
  for (const area of new Set(ofKind.map(({ path }) => dirname(path)))) {
    console.log(`  ${area}: ${tally(ofKind.filter(({ path }) => dirname(path) === area))}`);
  }
}
if (passes(counted) < counted.length) process.exitCode = 1;
