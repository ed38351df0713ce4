import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { modelwright, project, serve, serveModel, write } from './support/cli.ts';
import { Client } from './support/client.ts';
import { databaseKind } from './support/databases.ts';

const notes = (properties: string) => ({ 'main.app': `application main entity Note { ${properties} } derive CRUD Note page root {}` });

test('data survives a restart and an addition to the model, and a change that would lose some is refused', async () => {
  const folder = project(notes('name : String (id)  pin : Secret  size : Int'));
  let server = await serve(folder);
  await new Client(server.url).submit('/createNote', 'Save', { Name: 'kept', Pin: 'plain-text-pin', Size: '42' });
  expect(await server.stop()).toMatchObject({ status: 0 });
  if (databaseKind() === 'sqlite')
    expect(readFileSync(join(folder, '.modelwright/data.sqlite'), 'latin1')).toMatch(/^(?![^]*plain-text-pin)[^]*\$scrypt\$/);

  write(folder, notes('name : String (id)  pin : Secret  size : Int  done : Bool'));
  server = await serve(folder);
  expect((await new Client(server.url).get('/note/kept')).text).toMatch(/Size ?42 Done ?No/);
  await server.stop();

  write(folder, notes('name : String (id)  pin : Secret'));
  expect(await modelwright(['run', folder, '--port', '0'])).toMatchObject({ status: 2, stderr: expect.stringContaining('size') });
});

test('application.ini moves the application under its name, with its static files', async () => {
  const folder = project({
    'main.app': 'application main page root { navigate other("a b") { "other" } } page other(s: String) { ~s }',
    'application.ini': Buffer.from('\ufeff# settings\r\nappname = notes\r\n', 'utf16le'),
    'stylesheets/common_.css': 'body { color: teal }',
  });
  const { url } = await serve(folder);
  const client = new Client(url);
  expect(url).toMatch(/\/notes$/);
  expect(await client.follow(await client.get('/'), 'other')).toMatchObject({ url: `${url}/other/a%20b`, text: 'a b' });
  expect((await client.get('/notes/stylesheets/common_.css')).source).toBe('body { color: teal }');
  for (const path of [
    '/notes/main.app',
    '/notes/application.ini',
    '/notes/stylesheets/..%2fmain.app',
    '/notes/other/a/b',
    '/notes/other/%ff',
    '/other/a',
  ]) {
    expect((await client.get(path)).status).toBe(404);
  }
});

test('wrong use gets a message and exit code 2, without a stack trace', async () => {
  const folder = project(notes(''));
  const { port } = new URL((await serve(folder)).url);
  for (const [args, cause] of [
    [['run', folder, '--port', port], 'another program'],
    [['run', folder, '--port', 'http'], 'from 0 to 65535'],
    [['run', folder, '--db', 'oracle:x'], 'sqlite:'],
    [['run', join(folder, 'missing')], 'does not exist'],
    [['generate', folder, '--out', join(folder, 'main.app/out')], 'main.app'],
  ] as const) {
    const { status, stderr } = await modelwright([...args]);
    expect([status, stderr.includes(cause), /\n\s+at /.test(stderr)], stderr).toEqual([2, true, false]);
  }
});

test('test blocks each get a fresh database, and a failure names its line and both values', async () => {
  const { status, stdout } = await modelwright([
    'test',
    project({
      'main.app': [
        'application main entity Note { name : String } page root {}',
        'test first { Note{}.save(); assert((from Note).length == 1); }',
        'test second { assert((from Note).length == 0); assert("a" == "b"); }',
        'test third { var note : Note; log(note.name); }',
      ].join('\n'),
    }),
  ]);
  expect(status).toBe(1);
  expect(stdout).toMatch(
    /^ok {3}first \(1 assertion\)\nFAIL second \(2 assertions\)\n.*main\.app:3:48.*\n.*"a"\n.*"b"\nFAIL third[^]*main\.app:4:\d+[^]*1 passed, 2 failed\n$/,
  );
});

test('a list over 100,000 rows runs as many queries as one over 200, and reads one page of rows', async () => {
  const { url } = await serveModel(`
    entity User { name : String }
    entity Sale { name : String  buyer : User  parts : {Part} (inverse = sale)  size : Int := parts.length }
    entity Part { sale : Sale }
    principal is User with credentials name
    derive CRUD Sale derive CRUD User
    page root { for (s: Sale where s.buyer != null order by s.name desc limit 10) { ~s.buyer.name } }
    service fill(count: Int) { for (i from 0 to count) { Sale { name := "s" + i  buyer := User { name := "u" + i } }.save(); } }
    access control rules
      rule page sale(s: Sale) { s.buyer != null }
      rule page *(*) { true }
      rule logsql { true }`);
  const client = new Client(url);
  async function measure(path: string) {
    const { page, text, source } = await client.get(`${path}${path.includes('?') ? '&' : '?'}logsql`);
    const [queries, rows] = ['sqllogcount', 'sqllogrows'].map((id) => Number(page.getElementById(id).text));
    return { queries, rows, text, bytes: source.length };
  }
  await client.get('/fill/200');
  const small = await measure('/manageSale?page=2');
  for (let batch = 0; batch < 10; batch++) await client.get('/fill/9980');
  const large = await measure('/manageSale?page=1500');

  expect(large.text).toContain('74,951–75,000 of more than 84,950 rows');
  expect((await new Client(url).get('/manageSale?page=last')).text).toContain('99,951–100,000 of 100,000 rows');
  expect(large.queries).toBe(small.queries);
  expect(large.queries).toBeLessThan(8);
  expect(large.rows).toBeLessThan(200);

  expect(await measure('/')).toMatchObject({ queries: 1, rows: 10 });

  const form = await measure('/createSale');
  expect(form.bytes).toBeLessThan(10_000);
  const found = await client.submit('/createSale', 'Search', { 'Search buyer': 'u997' });
  expect((await client.press(found, 'Save', { Buyer: 'u997' })).text).toContain('Created sale');
}, 400_000);
