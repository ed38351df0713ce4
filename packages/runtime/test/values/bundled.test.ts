import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { expect, onTestFinished, test } from 'vitest';

const program = `
  import { images, patches, wikiText, xml } from './index.ts';
  let content = Buffer.from('R0lGODlhAgABAIAAAAAAAP///ywAAAAAAgABAAACAkQKADs=', 'base64');
  const image = { info: async () => ({ name: 'a.gif' }), content: async () => content, update: async (change) => (content = change.content) };
  await images.resize(image, 1, 1);
  console.log(JSON.stringify([
    await images.getWidth(image),
    await patches.describe('ab', 'a'),
    await wikiText.render('*a*'),
    (await xml.parse('<a><b>c</b></a>')).getElementsByXPath('//b')[0].getVal(),
  ]));`;

test('the libraries that load on demand also load from a bundle, where CommonJS packages look different', async () => {
  const outdir = mkdtempSync(join(tmpdir(), 'modelwright-bundle-'));
  onTestFinished(() => rmSync(outdir, { recursive: true }));
  await build({
    stdin: { contents: program, resolveDir: fileURLToPath(new URL('../../src/values', import.meta.url)) },
    outdir,
    outExtension: { '.js': '.mjs' },
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    banner: { js: "import { createRequire as bundleRequire } from 'node:module'; const require = bundleRequire(import.meta.url);" },
  });
  const output = execFileSync(process.execPath, [join(outdir, 'stdin.mjs')], { encoding: 'utf8' });
  expect(JSON.parse(output)).toEqual([1, ['removed: b'], '<p><em>a</em></p>\n', 'c']);
}, 60_000);
