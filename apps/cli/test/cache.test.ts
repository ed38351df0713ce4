import { readdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { modelwright, project, serve, write } from './support/cli.ts';
import { Client } from './support/client.ts';

const folder = project({
  'main.app': `application a
entity Pet { name : String }
native class Word as Word { static get() : String }
page root { "one " output(Word.get()) " " output((from Pet).length) }
page broken { var none := 0
  output(1 / none) }`,
  'nativejava/Word.ts': "export class Word { static get() { return 'red'; } }",
});
const cache = join(folder, '.modelwright/application.cache');

/** Starts the project, and says whether that compiled it. */
async function start(path = '/') {
  const written = () => statSync(cache, { throwIfNoEntry: false })?.ctimeMs;
  const before = written();
  const server = await serve(folder, ['--db', 'sqlite::memory:']);
  const { text } = await new Client(server.url).get(path);
  const { stderr } = await server.stop();
  return { text, stderr, compiled: written() !== before };
}

test('unchanged models are not compiled again, and a trace still names their lines', async () => {
  expect(await start()).toMatchObject({ text: 'one red 0', compiled: true });
  write(folder, { 'server.log': '' });
  expect(await start('/broken')).toMatchObject({ stderr: expect.stringMatching(/main\.app:6:3/), compiled: false });
});

test('a changed native module counts, and so does a new one that hides it', async () => {
  write(folder, { 'nativejava/Word.ts': "export class Word { static get() { return 'tan'; } }" });
  expect((await start()).text).toBe('one tan 0');
  write(folder, { 'native/Word.ts': "export class Word { static get() { return 'new'; } }" });
  expect((await start()).text).toBe('one new 0');
});

test('a new model counts, a cached start can seed, and a damaged cache is replaced', async () => {
  write(folder, { 'pets.lang': 'entity Pet { name: $str(5) }\ngenerate(3, Pet)' });
  expect(await start()).toMatchObject({ text: 'one new 3', compiled: true });
  expect(await start()).toMatchObject({ text: 'one new 3', compiled: false });
  writeFileSync(cache, 'damaged');
  expect(await start()).toMatchObject({ text: 'one new 3', compiled: true });
});

test('an edit is never served from the cache', async () => {
  write(folder, { 'main.app': 'application a\npage root { unknown }' });
  expect((await modelwright(['run', folder, '--port', '0'])).status).toBe(1);
});

test('the command works where its own cache cannot be written, or holds something else', async () => {
  const home = project({ file: '' });
  const version = async (path: string) => (await modelwright(['--version'], { env: { XDG_CACHE_HOME: path } })).stdout;
  expect(await version(join(home, 'file'))).toMatch(/^\d+\.\d+/);
  await version(home);
  const kept = readdirSync(home, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.cjs'));
  expect(kept.length).toBeGreaterThan(0);
  for (const name of kept) writeFileSync(join(home, name), 'something else');
  expect(await version(home)).toMatch(/^\d+\.\d+/);
});
