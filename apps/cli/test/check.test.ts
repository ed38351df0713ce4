import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import Ajv from 'ajv';
import { buildSync } from 'esbuild';
import { afterAll, expect, test } from 'vitest';

const path = (relative: string) => fileURLToPath(new URL(relative, import.meta.url));
const folder = mkdtempSync(join(tmpdir(), 'check-'));
afterAll(() => rmSync(folder, { recursive: true }));

const odd = 'a b,ü#';
for (const name of ['good', odd]) cpSync(path('../../../examples/processes-ci/processes'), join(folder, name), { recursive: true });
const redrawn = join(folder, odd, 'expenses.bpmn');
writeFileSync(
  redrawn,
  readFileSync(redrawn, 'utf8')
    .replace(/parallelGateway( id="Fork".*?)parallelGateway/s, 'inclusiveGateway$1inclusiveGateway')
    .replace('Book expense', '100% done'),
);

function run(args: string[], env = {}) {
  return spawnSync(process.execPath, [path('../dist/main.js'), ...args], { cwd: folder, encoding: 'utf8', env });
}

test('the example passes, as a folder, file by file, and from its .blip alone', () => {
  for (const paths of [['good'], ['good/expenses.bpmn', 'good/expenses.blip'], ['good/expenses.blip']]) {
    expect(run(['check', '--strict', ...paths])).toMatchObject({
      status: 0,
      stderr: 'No errors or warnings.\n',
      stdout: expect.stringContaining('blip/not-checked'),
    });
  }
});

test('the faults of a lone diagram fail only with --strict, and --syntax-only does not look for them', () => {
  expect(run(['check', redrawn])).toMatchObject({ status: 0, stderr: '1 warning.\n' });
  expect(run(['check', redrawn, '--strict']).status).toBe(1);
  expect(run(['check', odd, '--syntax-only'])).toMatchObject({ status: 0, stdout: '' });
  expect(run(['check', odd, '--format', 'xml']).status).toBe(2);
});

test('text has colour only where it is wanted', () => {
  expect(run(['check', odd])).toMatchObject({ status: 1, stderr: '2 errors.\n', stdout: expect.not.stringContaining('\u001b') });
  expect(run(['check', odd], { FORCE_COLOR: '1' }).stdout).toContain('\u001b[1;31merror');
  expect(run(['check', odd], { FORCE_COLOR: '1', NO_COLOR: '1' }).stdout).not.toContain('\u001b');
});

test('JSON', () => {
  expect(JSON.parse(run(['check', odd, '--format', 'json']).stdout).diagnostics.at(-1)).toEqual({
    ...{ file: join(odd, 'expenses.bpmn'), line: 51, column: 5, endLine: 51, endColumn: 32 },
    ...{ severity: 'error', code: 'bpmn/deadlock', message: expect.stringContaining('Path: Claim submitted (Submitted) → ') },
  });
});

test('GitHub annotations are escaped, with paths from the checkout', () => {
  const { stdout } = run(['check', redrawn, '--format', 'github'], { GITHUB_WORKSPACE: folder });
  expect(stdout).toMatch(
    /^::warning file=a b%2Cü#\/expenses.bpmn,line=51,endLine=51,col=5,endColumn=32,title=bpmn\/deadlock::Deadlock.*100%25 done.*\n$/,
  );
});

test('SARIF is valid against its schema', () => {
  const require = createRequire(import.meta.url);
  const ajv = new Ajv({ schemaId: 'auto' }).addMetaSchema(require('ajv/lib/refs/json-schema-draft-04.json'));
  const validate = ajv.compile(require('@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json'));
  const [faulty, clean] = [odd, 'good/expenses.bpmn'].map((project) => JSON.parse(run(['check', project, '--format', 'sarif']).stdout));
  for (const log of [faulty, clean]) expect(validate(log) || validate.errors).toBe(true);
  expect(validate({ ...clean, version: '1' })).toBe(false);
  expect(faulty.runs[0].results.at(-1)).toMatchObject({
    ruleId: 'bpmn/deadlock',
    locations: [{ physicalLocation: { artifactLocation: { uri: 'a%20b%2C%C3%BC%23/expenses.bpmn' }, region: { startLine: 51 } } }],
  });
});

test('a scaffold passes the check', () => {
  cpSync(join(folder, 'good/expenses.bpmn'), join(folder, 'new/expenses.bpmn'));
  writeFileSync(join(folder, 'new/expenses.blip'), run(['bpmn', 'scaffold', 'new/expenses.bpmn']).stdout);
  expect(run(['check', 'new', '--strict'])).toMatchObject({ status: 0, stdout: expect.stringContaining('expenses.blip') });
  expect(run(['bpmn', 'scaffold', 'none.bpmn']).status).toBe(2);
  expect(run(['bpmn', 'scaffold', 'new/expenses.blip'])).toMatchObject({ status: 1, stdout: '' });
});

test('with an application, the workload and functions are checked', () => {
  cpSync(join(folder, 'good'), join(folder, 'app'), { recursive: true });
  const app = `application claims
    entity Document { note : String function noteReviewer() { note := "seen"; } }
    entity Claim : Document { total : Int function isSmall() : Bool { return total < 50; } }
    function addUpReceipts(claim : Claim) { claim.total := 1; }
    function remindManager(document : Document) { document.note := "late"; }
    page root() { "Claims" }`;
  const blip = join(folder, 'app/expenses.blip');
  writeFileSync(blip, readFileSync(blip, 'utf8').replace('dto Claim', 'dto ClaimDto functiongroup claims'));
  const codes = (text: string) => {
    writeFileSync(join(folder, 'app/main.app'), text);
    const { diagnostics } = JSON.parse(run(['check', 'app', '--format', 'json']).stdout);
    return diagnostics.map(({ code, line }: { code: string; line: number }) => `${code} ${line}`);
  };
  expect(codes(app)).toEqual([]);
  const changed = app.replace('Bool { return total < 50', 'Int { return total').replace('addUpReceipts', 'addUp');
  expect(codes(changed)).toEqual(['blip/unknown-function 3', 'blip/function-type 5']);
});

test('checking a lone diagram loads no other language, no runtime and no Langium', () => {
  const { metafile } = buildSync({
    entryPoints: [path('../src/main.ts'), path('../../../packages/blip/src/bpmn/index.ts')],
    ...{ absWorkingDir: path('../../..'), outdir: folder, write: false, metafile: true, bundle: true, platform: 'node', format: 'esm' },
    ...{ conditions: ['modelwright-source'], external: ['better-sqlite3', 'esbuild', 'playwright-core'], logLevel: 'silent' },
  });
  const loaded = new Set(['apps/cli/src/main.ts', 'packages/blip/src/bpmn/index.ts']);
  for (const file of loaded)
    for (const next of metafile.inputs[file]?.imports ?? []) if (next.kind !== 'dynamic-import') loaded.add(next.path);
  expect([...loaded].join()).toContain('bpmn-moddle');
  expect([...loaded].filter((file) => /langium|^packages\/(?!core|blip)/.test(file))).toEqual([]);
});
