import { expect, test } from 'vitest';
import { serveModel } from './support/cli.ts';
import { Client, type Answer } from './support/client.ts';

const model = `
  entity User { name : String }
  entity Notice { text : String }
  var ann := User{ name := "Ann" }
  var notice := Notice{ text := "Open" }
  principal is User with credentials name
  page root { "~notice.text for ~(if (loggedIn()) principal.name else "anyone") " <i>~randomUUID()</i> }
  page edit {
    form { label("Text") { input(notice.text) } submit action { message("Saved"); return root(); } { "Save" } }
    form { submit action { principal := ann; return root(); } { "Enter" } }
    form { submit action { logout(); return root(); } { "Leave" } }
  }
  page fresh { init { disablePageCache(); } ~randomUUID() }
  page agent { ~getDispatchServlet().getRequest().getHeader("x-agent") }
  page counted { init { notice.text := notice.text + "!"; } ~notice.text }
  access control rules rule page *(*) { true }`;

const server = serveModel(model, { env: { MODELWRIGHT_PAGECACHESECONDS: '600' } });
const isHit = ({ headers }: Answer) => headers.get('x-page-cache') === 'hit';

test('a page is rendered once, until something is committed', async () => {
  const { url } = await server;
  const [first, second] = [await new Client(url).get('/'), await new Client(url).get('/')];
  expect([isHit(first), isHit(second)]).toEqual([false, true]);
  expect(second.source).toBe(first.source);
  expect(second.headers.get('content-type')).toBe(first.headers.get('content-type'));

  const editor = new Client(url);
  expect((await editor.submit('/edit', 'Save', { Text: 'Closed' })).text).toContain('Saved');
  expect((await editor.get('/')).text).not.toContain('Saved');
  expect((await new Client(url).get('/')).text).toContain('Closed for anyone');
});

test("one visitor's page is never another's, nor their own after they log out", async () => {
  const { url } = await server;
  const [ann, stranger] = [new Client(url), new Client(url)];
  await ann.submit('/edit', 'Enter');
  const again = await ann.get('/');
  expect([isHit(again), again.text]).toEqual([true, expect.stringContaining('for Ann')]);
  expect((await stranger.get('/')).text).toContain('for anyone');
  const cookies = new Map(ann.cookies);
  await ann.submit('/edit', 'Leave');
  for (const [name, value] of cookies) stranger.cookies.set(name, value);
  expect((await stranger.get('/')).text).toContain('for anyone');
  expect(isHit(await new Client(url).get('/edit'))).toBe(false);
});

test('a page that opts out, reads the request or writes is rendered each time', async () => {
  const client = new Client((await server).url);
  for (const path of ['/fresh', '/counted']) expect((await client.get(path)).text).not.toBe((await client.get(path)).text);
  for (const name of ['one', 'two']) expect((await client.request('/agent', { headers: { 'x-agent': name } })).text).toBe(name);
});

test('nothing is cached unless the setting asks for it', async () => {
  const client = new Client((await serveModel(model)).url);
  expect((await client.get('/')).text).not.toBe((await client.get('/')).text);
});
