import { cpSync, existsSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { listening, modelwright, node, project, repository, write } from './support/cli.ts';
import { Client } from './support/client.ts';

const contents = (folder: string) =>
  Object.fromEntries(
    (readdirSync(folder, { recursive: true }) as string[])
      .filter((path) => statSync(join(folder, path)).isFile())
      .map((path) => [path, readFileSync(join(folder, path), 'utf8')]),
  );

/** Installing would compile SQLite again, so the project borrows this checkout's packages. */
async function standalone(models: string) {
  const out = project();
  expect(await modelwright(['generate', models, '--out', out])).toMatchObject({ status: 0 });
  symlinkSync(join(repository, 'node_modules'), join(out, 'node_modules'), 'junction');
  expect(await node(['build.js'], { cwd: out })).toMatchObject({ status: 0 });
  return out;
}

const start = (out: string, env = {}) => listening(['--enable-source-maps', 'dist/main.js'], { cwd: out, env: { PORT: '0', ...env } });

test('the shop stands alone: it type-checks, declares what it imports, and serves', async () => {
  const out = await standalone(join(repository, 'examples/shop'));
  expect(await node(['node_modules/typescript/bin/tsc'], { cwd: out })).toMatchObject({ status: 0, stdout: '' });

  const { dependencies } = JSON.parse(readFileSync(join(out, 'package.json'), 'utf8'));
  const imported = [
    ...readFileSync(join(out, 'dist/main.js'), 'utf8').matchAll(/(?:^import .* from |await import\()"(?!node:)(@[^/"]+\/[^/"]+|[^/"]+)/gm),
  ];
  expect(imported.length).toBeGreaterThan(3);
  expect(Object.keys(dependencies)).toEqual(expect.arrayContaining([...new Set(imported.map(([, name]) => name))]));
  expect(Object.keys(dependencies).join()).not.toContain('modelwright');

  const { url, stop } = await start(out);
  const client = new Client(url);
  const home = await client.get('/');
  expect(home.text).toContain('Staff login');
  expect((await client.get(home.page.querySelector('link[href*=theme]').getAttribute('href'))).source).toContain('.mw-admin');
  expect(await stop()).toMatchObject({ status: 0 });
}, 400_000);

test('a failure names the model’s line, and production keeps that to its log', async () => {
  const out = await standalone(project({ 'main.app': 'application main\n\npage root {\n  var zero := 0\n  var broken := 1 / zero\n}\n' }));
  const development = await new Client((await start(out)).url).get('/');
  expect([development.status, development.source]).toEqual([500, expect.stringContaining('main.app:5:')]);

  const production = await start(out, { NODE_ENV: 'production' });
  const { status, source } = await new Client(production.url).get('/');
  const entry = JSON.parse((await production.stop()).stderr.trim().split('\n').at(-1));
  expect([status, /main\.app|\.ts:/.test(source)]).toEqual([500, false]);
  expect(source).toContain(entry.request);
  expect(entry.error).toContain('main.app:5:');
});

test('the same models give the same bytes, wherever they lie', async () => {
  const [copy, first, second] = [project(), project(), project()];
  cpSync(join(repository, 'examples/shop'), copy, { recursive: true, filter: (path) => !path.includes('.modelwright') });
  await modelwright(['generate', 'examples/shop', '--out', first], { cwd: repository });
  await modelwright(['generate', copy, '--out', second], { env: { TZ: 'Asia/Tokyo' } });
  expect(Object.keys(contents(first))).toContain(join('src', 'entities', 'Order.ts'));
  expect(contents(second)).toEqual(contents(first));
});

test('generating again keeps a user’s files and edits, and removes only what it wrote', async () => {
  const pages = (...names: string[]) => ({ 'main.app': `application main\n${names.map((name) => `page ${name}`).join('\n')}` });
  const models = project(pages('root { "one" }', 'edited { "one" }', 'same { "one" }', 'gone {}'));
  const out = project({ 'README.md': 'mine' });
  await modelwright(['generate', models, '--out', out]);
  write(out, { 'src/pages/edited.ts': '// mine', 'src/pages/same.ts': '// mine', 'src/notes.txt': 'mine' });
  write(models, pages('root { "two" }', 'edited { "two" }', 'same { "one" }'));

  const { status, stderr } = await modelwright(['generate', models, '--out', out]);
  const read = (path: string) => readFileSync(join(out, path), 'utf8');
  expect(['README.md', 'src/notes.txt', 'src/pages/edited.ts', 'src/pages/same.ts'].map(read)).toEqual([
    'mine',
    'mine',
    '// mine',
    '// mine',
  ]);
  expect(['src/pages/root.ts', 'src/pages/edited.ts.new'].map((path) => read(path).includes('two'))).toEqual([true, true]);
  expect(['src/pages/gone.ts', 'src/pages/same.ts.new'].map((path) => existsSync(join(out, path)))).toEqual([false, false]);
  expect([status, stderr.match(/^Kept your/gm).length]).toEqual([0, 2]);
});

test('models with errors generate nothing, and all their errors are shown', async () => {
  const out = join(project(), 'out');
  const { status, stderr } = await modelwright([
    'generate',
    project({ 'main.app': 'application main\npage root {\n  output(a)\n  output(b)\n}' }),
    '--out',
    out,
  ]);
  expect([status, existsSync(out)]).toEqual([1, false]);
  expect(stderr).toMatch(/main\.app:3:10: error .*\n {2}3 \| {3}output\(a\)[^]*main\.app:4:10: error/);
});
