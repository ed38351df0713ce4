import { renameSync, rmSync } from 'node:fs';
import { get } from 'node:http';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { modelwright, project, serve, write } from './support/cli.ts';
import { Client } from './support/client.ts';
import { develop, edit, patiently } from './support/dev.ts';

const main = `application notes
entity User { name : String password : Secret }
entity Note { title : String (name) }
init { User { name := "ada", password := ("secret" as Secret).digest() }.save(); }
page root {
  "First edition"
  authentication
  for (each : Note) { "[" output(each.title) "]" }
  var note := Note {}
  form { label("Title") { input(note.title) } submit action { note.save(); } { "Add" } }
}
function share(total : Int, parts : Int) : Int {
  return total / parts; // <b>
}
page broken { output(share(1, 0)) }
page own { outer }
template outer { inner }
template inner { "Mine" }
principal is User with credentials name, password
access control rules
  rule page own { loggedIn() }
  rule page *(*) { true }
`;

const action = { method: 'POST', headers: { 'x-modelwright-dev': '1' } };

describe('one project, edited while it runs', () => {
  const folder = project({ 'main.app': main.replace('each.title', 'each.titel'), 'application.ini': 'dbmode=create-drop\n' });
  let server: Awaited<ReturnType<typeof develop>>;
  let client: Client;
  const textAt = (path: string) => expect.poll(async () => (await client.get(path)).text, patiently);
  beforeAll(async () => {
    server = await develop(folder, ['--db', 'sqlite::memory:']);
    client = new Client(server.url);
  });

  test('it starts with an error in the models, shows it at every address, and serves once it is corrected', async () => {
    const answer = await client.get('/anything');
    expect(answer.status).toBe(503);
    expect(answer.page.querySelector('figcaption')!.text).toMatch(/main\.app:8:\d+$/);
    expect(answer.source).toContain('<mark>titel</mark>');
    expect(server.output.stderr).toMatch(/main\.app:8:\d+: error/);
    edit(folder, 'main.app', 'titel', 'title');
    await textAt('/_dev/problems').not.toContain('titel');
    expect((await client.get('/')).status).toBe(200);
    await textAt('/').toContain('First edition');
  });

  test('data and login outlast a reload and a migration, also in memory and with create-drop', async () => {
    await client.submit('/', 'Add', { Title: 'kept' });
    await client.submit('/', 'Login', { Name: 'ada', Password: 'secret' });
    write(folder, { 'main.app': main.replace('First', 'Second').replace('String (name)', 'String (name) stars : Int (default = 3)') });
    await textAt('/').toMatch(/Second edition.*\[kept\]/);
    expect((await client.get('/own')).text).toBe('Mine');
  });

  test('a change that would lose data waits for consent, while the last good version serves', async () => {
    edit(folder, 'main.app', /stars.*?3\)([^]*)Second/, '$1Third');
    await textAt('/_dev/problems').toContain('Removing Note.stars loses the value in 1 row');
    const id = (await client.get('/_dev/problems')).page.querySelector('script')!.getAttribute('data-shows');
    expect((await client.request(`/_dev/migrate?id=${id}`, { method: 'POST' })).status).toBe(403);
    await client.request('/_dev/migrate?id=an-earlier-one', action);
    expect((await client.submit('/', 'Add', { Title: 'too' })).text).toMatch(/Second edition.*\[too\]/);
    await client.request(`/_dev/migrate?id=${id}`, action);
    expect((await client.get('/')).text).toMatch(/Third edition.*\[kept\]/);
  });

  test("a runtime error's page and log show the model's line, and its caller", async () => {
    const { status, page, source } = await client.get('/broken');
    expect(status).toBe(500);
    expect(page.querySelectorAll('figcaption').map(({ text }) => /main\.app:(\d+)/.exec(text)![1])).toEqual(['13', '15']);
    expect(source).toContain('<mark>return total / parts; // &lt;b&gt;</mark>');
    await expect.poll(() => server.output.stderr, patiently).toMatch(/main\.app:13:3: .*zero[^]*> 13 \| {3}return total \/ parts/);
    edit(folder, 'main.app', 'function share', '\n\nfunction share');
    await textAt('/broken').toMatch(/main\.app:15:3.*main\.app:17:/);
  });

  test('new, moved and deleted models count, also in a new folder', async () => {
    write(folder, { 'parts/deep/extra.app': 'module extra\npage extra { "One" }' });
    await textAt('/extra').toBe('One');
    renameSync(join(folder, 'parts'), join(folder, 'moved'));
    edit(folder, 'moved/deep/extra.app', 'One', 'Two');
    await textAt('/extra').toBe('Two');
    rmSync(join(folder, 'moved'), { recursive: true });
    await textAt('/extra').toContain('Page not found');
  });

  test('native modules and their helpers are watched, and their faults placed', async () => {
    write(folder, {
      'native/Greeter.ts': "import { word } from './word.ts';\nexport class Greeter { static greet() { return word(); } }",
      'native/word.ts': "export const word = () => 'hello';",
      'greet.app': 'module greet\nnative class Greeter as Greeter { static greet() : String }\npage greet { output(Greeter.greet()) }',
    });
    await textAt('/greet').toBe('hello');
    edit(folder, 'native/word.ts', "'hello'", "'hello' +");
    await textAt('/_dev/problems').toMatch(/word\.ts:1:\d+/);
    edit(folder, 'native/word.ts', "'hello' +", "{\n  throw new Error('No word');\n}");
    await textAt('/greet').toMatch(/No word.*word\.ts:2:.*Greeter\.ts:2:.*greet\.app:3:/);
  });

  test('static files and settings are watched, and a wrong setting leaves the application running', async () => {
    write(folder, { 'stylesheets/common_.css': 'p { color: red }' });
    await textAt('/stylesheets/common_.css').toBe('p { color: red }');
    write(folder, { 'application.ini': 'sessiontimeout=soon\n' });
    await textAt('/_dev/problems').toContain('The setting sessiontimeout must be a number');
    expect((await client.get('/own')).text).toBe('Mine');
    write(folder, { 'application.ini': 'appname=desk\n' });
    await textAt('/desk/').toContain('[kept]');
  });

  test('only its own host names are answered', async () => {
    const statusFor = (host: string) =>
      new Promise((resolve) => get(`${server.url}/_dev`, { headers: { host } }, (answer) => resolve(answer.resume().statusCode)));
    expect([await statusFor('notes.localhost:80'), await statusFor('notes.test')]).toEqual([200, 403]);
  });

  test('it stops cleanly, with a page still listening', async () => {
    const events = await fetch(`${server.url}/_dev/events`);
    expect(events.headers.get('content-type')).toBe('text/event-stream');
    expect((await server.stop()).status).toBe(0);
  });
});

test('a main file is watched with its imports, and Ctrl+C ends it even in an endless loop', async () => {
  const folder = project({
    'main.app': 'application a\nimports later/part\npage root { part }\npage spin { init { log("spinning"); while (true) { } } }',
  });
  const server = await develop(join(folder, 'main.app'));
  write(folder, { 'later/part.app': 'module later/part\ntemplate part { "Here" }' });
  await expect.poll(async () => (await new Client(server.url).get('/')).text, patiently).toBe('Here');
  fetch(`${server.url}/spin`).catch(() => undefined);
  await expect.poll(() => server.output.stderr, patiently).toContain('spinning');
  expect((await server.stop('SIGINT')).status).toBe(null);
});

test('run has none of it, and dev refuses production', async () => {
  const folder = project({ 'main.app': main });
  const client = new Client((await serve(folder)).url);
  expect((await client.get('/')).source).not.toContain('_dev');
  for (const path of ['/_dev', '/_dev/client.js', '/_dev/events']) expect((await client.get(path)).status).toBe(404);
  expect(await modelwright(['dev', folder], { env: { NODE_ENV: 'production' } })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('NODE_ENV'),
  });
});
