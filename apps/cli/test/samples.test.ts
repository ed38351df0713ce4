import { readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { browserTest } from './support/browser.ts';
import { modelwright, node, project, repository, write } from './support/cli.ts';

// Each file in samples/ is an application whose own test blocks say what it should do.
const folder = join(import.meta.dirname, 'samples');
const samples = readdirSync(folder).filter((name) => name.endsWith('.app'));

for (const name of samples) {
  const source = readFileSync(join(folder, name), 'utf8');
  (source.includes('WebDriver') ? browserTest : test)(name, async () => {
    const { stdout, stderr } = await modelwright(['test', join(folder, name)]);
    expect(stdout + stderr).toContain(`\n${source.match(/^test /gm).length} passed, 0 failed\n`);
    expect(stdout).not.toContain('(0 assertions)');
  });
}

test('what is generated from them passes tsc --strict', async () => {
  const out = project();
  for (const name of samples) await modelwright(['generate', join(folder, name), '--out', join(out, name)]);
  symlinkSync(join(repository, 'node_modules'), join(out, 'node_modules'), 'junction');
  const compilerOptions = { paths: { '#runtime': [`./${samples[0]}/runtime/index.ts`] } };
  const include = [`${samples[0]}/runtime`, ...samples.map((name) => `${name}/src`)];
  write(out, { 'tsconfig.json': JSON.stringify({ extends: `./${samples[0]}/tsconfig.json`, compilerOptions, include }) });
  expect(await node(['node_modules/typescript/bin/tsc'], { cwd: out })).toMatchObject({ status: 0, stdout: '' });
}, 400_000);
