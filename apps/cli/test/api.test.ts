import { join } from 'node:path';
import SwaggerParser from '@apidevtools/swagger-parser';
import { build } from 'esbuild';
import { generateSource } from 'oazapfts';
import { beforeAll, describe, expect, test } from 'vitest';
import { modelwright, project, repository, serve, serveModel } from './support/cli.ts';
import { Client } from './support/client.ts';

const model = `application desk
enum Stage { draft("Draft"), final("Final") }
entity User { name : String (id)  password : Secret (validate(password.length() > 3, "Too short."))  admin : Bool  salary : Int }
entity Tag { name : String (id)  hidden : Bool }
entity Note {
  title  : String (id, name)
  owner  : User (default = securityContext.principal)
  stage  : Stage (default = draft)
  weight : Float (validate(weight >= 0.0, "No negative weight."))
  day    : Date
  moment : DateTime
  clock  : Time
  mail   : Email
  scan   : File
  main   : Tag
  tags   : {Tag}
  steps  <> [Step] (inverse = note)
  count  : Int := steps.length
}
entity Step { note : Note  text : String (not empty) }
derive CRUD User  derive CRUD Tag  derive CRUD Note
derive API User  derive API Tag  derive API Note
page user(u: User) { derive viewPage from u for (name, password, admin) }
page editUser(u: User) { derive editPage from u for (name, password) }
page createUser() { "Ask an administrator." }
page root { login }
init {
  User { name := "root" password := "root-pw" admin := true }.save();
  User { name := "ann" password := "ann-pw" salary := 7 }.save();
  User { name := "bob" password := "bob-pw" }.save();
}
principal is User with credentials name, password
access control rules
  rule page root() { true }
  rule page user(*) { loggedIn() }
  rule page createUser() { true }
  rule page manageUser() { loggedIn() rule action delete() { principal.admin } }
  rule page editUser(u: User) { u == principal }
  rule page tag(t: Tag) { !t.hidden || principal.admin }
  rule page manageTag() { true }
  rule page createTag() { principal.admin }
  rule page editTag(*) { principal.admin }
  rule page note(n: Note) { n.owner == principal || principal.admin }
  rule page manageNote() { loggedIn() }
  rule page createNote() { loggedIn() }
  rule page editNote(n: Note) { loggedIn() rule action save() { n.stage != final } }
`;

let url: string;
type Caller = ReturnType<typeof caller>;
let [root, ann, bob]: Caller[] = [];

function caller(token?: string, base = url) {
  return async (method: string, path: string, body?: unknown, headers = {}) => {
    const response = await fetch(`${base}/api/${path}`, {
      method,
      headers: { 'content-type': 'application/json', ...(token && { authorization: `Bearer ${token}` }), ...headers },
      body: typeof body === 'string' ? body : JSON.stringify(body),
    });
    const text = await response.text();
    const json = response.headers.get('content-type')?.includes('json') && text ? JSON.parse(text) : undefined;
    return { status: response.status, headers: response.headers, etag: response.headers.get('etag'), text, json };
  };
}

const login = async (name: string) => caller((await caller()('POST', 'token', { name, password: `${name}-pw` })).json.token);
const titles = async (as: Caller, query: string) =>
  (await as('GET', `Note?${query}`)).json.items.map(({ title }: { title: string }) => title);

beforeAll(async () => {
  ({ url } = await serve(project({ 'desk.app': model, 'application.ini': 'appname=desk' })));
  [root, ann, bob] = await Promise.all(['root', 'ann', 'bob'].map(login));
}, 60_000);

describe('rows', () => {
  test('every kind of value comes back as it was sent', async () => {
    const values = {
      title: 'a/b é',
      stage: 'draft',
      weight: 0.1,
      day: '2031-02-28',
      moment: '2031-02-28T10:00:00.250Z',
      clock: '18:30:05',
    };
    const scan = { name: 'a.txt', contentType: 'text/plain', content: btoa('hello') };
    const made = await ann('POST', 'Note', { ...values, scan, steps: [{ text: 'one' }, { text: 'two' }] });
    expect(made).toMatchObject({ status: 201, json: { ...values, version: 1, count: 2, scan: { name: 'a.txt', size: 5 } } });
    expect(made.headers.get('location')).toBe(`/desk/api/Note/${made.json.id}`);
    expect(await ann('GET', `Note/${encodeURIComponent(values.title)}`)).toMatchObject({ json: made.json, etag: made.etag });
    const file = `Note/${made.json.id}/files/${made.json.scan.id}`;
    expect([(await ann('GET', file)).text, (await bob('GET', file)).status]).toEqual(['hello', 404]);
    expect((await ann('PATCH', `Note/${made.json.id}`, made.json)).etag).toBe(made.etag);
  });

  test('inline items are changed, added, reordered and deleted', async () => {
    const [one, , three] = (await ann('POST', 'Note', { title: 'steps', steps: [{ text: '1' }, { text: '2' }, { text: '3' }] })).json.steps;
    const { json } = await ann('PATCH', 'Note/steps', { steps: [three, { text: 'new' }, { id: one.id, text: 'first' }] });
    expect(json.steps).toMatchObject([{ id: three.id, text: '3' }, { text: 'new' }, { id: one.id, text: 'first' }]);
    const theft = await bob('POST', 'Note', { title: 'theft', steps: [{ id: one.id }] });
    expect(theft.json.errors).toMatchObject([{ pointer: '#/steps/0/id' }]);
  });

  test('ETags spare a transfer, and stop a lost update', async () => {
    const { etag } = await ann('POST', 'Note', { title: 'tagged' });
    expect((await ann('GET', 'Note/tagged', undefined, { 'if-none-match': etag })).status).toBe(304);
    const rivals = await Promise.all([1, 2, 3].map((weight) => ann('PATCH', 'Note/tagged', { weight }, { 'if-match': etag })));
    expect(rivals.map(({ status }) => status).sort()).toEqual([200, 412, 412]);
    expect((await ann('DELETE', 'Note/tagged', undefined, { 'if-match': etag })).status).toBe(412);
    expect((await ann('DELETE', 'Note/tagged')).status).toBe(204);
    expect((await ann('GET', 'Note/tagged')).status).toBe(404);
  });

  test('lists page, sort, search and filter', async () => {
    for (const weight of [3, 1, 4, 2])
      await bob('POST', 'Note', { title: `w${weight}`, weight, day: `2030-01-0${weight}`, stage: weight > 3 ? 'final' : 'draft' });
    expect(await titles(bob, '')).toEqual(['w3', 'w1', 'w4', 'w2']);
    const first = await bob('GET', 'Note?sort=-weight&limit=3');
    expect(first.json).toMatchObject({
      total: 4,
      items: [{ weight: 4 }, {}, { weight: 2 }],
      next: '/desk/api/Note?sort=-weight&limit=3&offset=3',
    });
    expect((await bob('GET', 'Note?sort=-weight&limit=3&offset=3')).json).toMatchObject({ items: [{ weight: 1 }], next: null });
    expect(await titles(bob, 'weight.from=1.5&day.to=2030-01-03&sort=title')).toEqual(['w2', 'w3']);
    expect([await titles(bob, 'stage.is=final'), await titles(bob, 'q=W1'), await titles(bob, 'q=%25')]).toEqual([['w4'], ['w1'], []]);
  });
});

describe('refusals', () => {
  test.each([
    [{ title: 'x', weight: -1, steps: [{ text: '' }] }, ['#/steps/0/text', '#/weight']],
    [{ title: '' }, ['#/title']],
    [
      { title: 1, weight: '1', day: '2031-02-30', moment: '2031-02-30T10:00:00Z', mail: 'x' },
      ['#/day', '#/mail', '#/moment', '#/title', '#/weight'],
    ],
    [{ title: 'x', stage: 'lost', main: 'nothing', tags: [1], scan: {}, 'a/b': 1 }, ['#/a~1b', '#/main', '#/scan', '#/stage', '#/tags/0']],
    [{ title: 'x\0', weight: 1e300, steps: [7] }, ['#/steps/0', '#/title', '#/weight']],
    [[], ['#']],
  ])('%j is refused field by field', async (body, pointers) => {
    const { status, headers, json } = await ann('POST', 'Note', body);
    expect([status, headers.get('content-type')]).toEqual([422, expect.stringMatching(/^application\/problem\+json/)]);
    expect(json.errors.map(({ pointer }: { pointer: string }) => pointer).sort()).toEqual(pointers);
    expect(await titles(ann, 'title.is=x')).toEqual([]);
  });

  test.each([
    ['GET', 'Note?limit=501', 400],
    ['GET', 'Note?colour.is=red', 400],
    ['GET', 'Note?weight.from=heavy', 400],
    ['GET', 'Note/%E0', 400],
    ['GET', 'Step', 404],
    ['PUT', 'Note/x', 405],
    ['POST', 'Note', 400, '{'],
    ['POST', 'Note', 415, '{}', { 'content-type': 'text/plain' }],
  ])('%s %s is a %i problem', async (method, path, status, body = undefined, headers = undefined) => {
    expect(await ann(method, path, body, headers)).toMatchObject({ status, json: { status, detail: expect.any(String) } });
  });
});

describe('access', () => {
  test('a hidden row is not listed, counted, named, chosen or lost', async () => {
    const open = (await root('POST', 'Tag', { name: 'open' })).json.id;
    const secret = (await root('POST', 'Tag', { name: 'secret', hidden: true })).json.id;
    await ann('POST', 'Note', { title: 'mixed' });
    await root('PATCH', 'Note/mixed', { main: secret, tags: [open, secret] });

    expect((await caller()('GET', 'Tag')).json).toMatchObject({ total: 1, items: [{ name: 'open' }] });
    expect((await ann('GET', 'Tag/secret')).text).toBe((await ann('GET', 'Tag/missing')).text);
    const seen = (await ann('GET', 'Note/mixed')).json;
    expect(seen).toMatchObject({ main: null, tags: [open] });
    expect([await titles(ann, `main.is=${secret}`), await titles(root, `tags.is=${secret}`)]).toEqual([[], ['mixed']]);
    expect((await ann('POST', 'Note', { title: 'y', main: secret })).status).toBe(422);
    await ann('PATCH', 'Note/mixed', { ...seen, tags: [] });
    expect((await root('GET', 'Note/mixed')).json).toMatchObject({ main: secret, tags: [secret] });
    expect([(await bob('PATCH', 'Note/mixed', {})).status, (await bob('DELETE', 'Note/mixed')).status]).toEqual([404, 404]);
    expect((await root('DELETE', 'Tag/secret')).status).toBe(409);
  });

  test('the rules of pages and their actions hold', async () => {
    await ann('POST', 'Note', { title: 'done', stage: 'final' });
    const answers = [
      await caller()('GET', 'Note'),
      await ann('POST', 'Tag', { name: 'mine' }),
      await ann('PATCH', 'Note/done', { weight: 1 }),
      await ann('PATCH', 'User/bob', { password: 'taken' }),
      await ann('DELETE', 'User/ann'),
      await ann('POST', 'User', { name: 'eve', admin: true }),
      await ann('PATCH', 'User/ann', { admin: true }),
      await ann('POST', 'Note', { title: 'gift', owner: (await ann('GET', 'User/bob')).json.id }),
    ];
    expect(answers.map(({ status }) => status)).toEqual([401, 403, 403, 403, 403, 405, 422, 204]);
  });

  test('a secret, and what the view page leaves out, never leave', async () => {
    expect(Object.keys((await ann('GET', 'User/ann')).json)).toEqual(['id', 'version', 'created', 'modified', 'name', 'admin']);
    for (const query of ['sort=password', 'password.is=x', 'salary.from=5', 'sort=salary'])
      expect((await ann('GET', `User?${query}`)).status).toBe(400);
    expect((await ann('GET', 'User?q=scrypt')).json.total).toBe(0);
    expect((await bob('PATCH', 'User/bob', { password: 'x' })).json.errors).toEqual([{ pointer: '#/password', detail: 'Too short.' }]);
    expect((await bob('PATCH', 'User/bob', { password: 'longer' })).text).not.toMatch(/longer|scrypt/);
    expect((await caller()('POST', 'token', { name: 'bob', password: 'longer' })).status).toBe(201);
  });

  test('a token counts until it is revoked, and a cookie never', async () => {
    const wrong = await caller()('POST', 'token', { name: 'ann', password: 'wrong' });
    expect([wrong.status, wrong.headers.get('www-authenticate')]).toEqual([401, 'Bearer']);
    const second = await login('ann');
    expect((await second('DELETE', 'token')).status).toBe(204);
    expect([(await second('GET', 'Tag')).status, (await ann('GET', 'Note')).status]).toEqual([401, 200]);

    const browser = new Client(url);
    await browser.submit('/desk/', 'Login', { Name: 'ann', Password: 'ann-pw' });
    expect([(await browser.get('/desk/manageNote')).status, (await browser.get('/desk/api/Note')).status]).toEqual([200, 401]);
  });
});

test('a client generated from the OpenAPI document works', async () => {
  const document = (await caller()('GET', 'openapi.json')).json;
  await SwaggerParser.validate(structuredClone(document));
  expect(document.paths['/User']).not.toHaveProperty('post');
  const outfile = join(project(), 'client.mjs');
  const stdin = { contents: await generateSource(document), loader: 'ts', resolveDir: repository } as const;
  await build({ stdin, outfile, bundle: true, format: 'esm' });
  const api = await import(outfile);

  api.defaults.headers = { authorization: `Bearer ${(await api.login({ name: 'root', password: 'root-pw' })).data.token}` };
  const made = await api.createNote({ title: 'generated', weight: 99, steps: [{ text: 'one' }] });
  expect((await api.listNote({ weightFrom: 50, sort: '-title' })).data).toMatchObject({ total: 1, items: [made.data] });
  expect(await api.updateNote('generated', { weight: 98 }, { ifMatch: made.headers.get('etag') })).toMatchObject({ data: { weight: 98 } });
  expect(await api.deleteNote('generated', { ifMatch: made.headers.get('etag') })).toMatchObject({ status: 412, data: { status: 412 } });
  expect(Object.keys((await api.getNote(made.data.id)).data)).toEqual(document.components.schemas.Note.required);
});

test('without access control all is open, as far as the listed properties go', async () => {
  const served = await serveModel(
    'entity Pet { name : String  chip : String } entity Dog : Pet {} derive API Pet for (name) page root {} init { Dog { chip := "77" }.save(); }',
  );
  const anyone = caller(undefined, served.url);
  expect((await anyone('POST', 'Pet', { name: 'Tom' })).status).toBe(201);
  expect((await anyone('POST', 'Pet', { chip: '1' })).status).toBe(422);
  const { json, text } = await anyone('GET', 'Pet');
  expect(json.items).toMatchObject([{ _type: 'Dog' }, { _type: 'Pet', name: 'Tom' }]);
  expect(text).not.toContain('chip');
  expect((await anyone('GET', 'Pet?q=77')).json.total).toBe(0);
});

test('the checker refuses an API that has no rules, no entity or no address', async () => {
  const lines = [
    'application a entity U { name : String } enum E { e("e") } page root {}',
    'derive API U for (nme)',
    'derive API E',
    'derive API Missing',
    'service api() { return ""; }',
    'principal is U with credentials name access control rules rule page *(*) { true }',
  ];
  const { stdout } = await modelwright(['check', project({ 'a.app': lines.join('\n') }), '--format', 'json']);
  expect(JSON.parse(stdout).diagnostics.map(({ code, line, column }: Record<string, string>) => `${line}:${column} ${code}`)).toEqual([
    '2:12 webdsl/setting',
    '2:19 webdsl/unknown-property',
    '3:12 webdsl/setting',
    '4:12 webdsl/unknown-entity',
    '5:9 webdsl/duplicate',
  ]);
});

test('in the shop, shipping an order through the API mails its customer', { timeout: 120_000 }, async () => {
  const shop = (await serve(join(repository, 'examples/shop'), ['--db', 'sqlite::memory:'])).url;
  const { token } = (await caller(undefined, shop)('POST', 'token', { username: 'manager', password: 'manager-demo' })).json;
  const manager = caller(token, shop);
  const [order] = (await manager('GET', 'Order?status.is=paid&limit=1')).json.items;
  expect((await manager('PATCH', `Order/${order.number}`, { status: 'shipped' })).json).toMatchObject({
    status: 'shipped',
    total: order.total,
  });
  await expect
    .poll(async () => (await new Client(shop).get('/_mail')).text, { timeout: 15_000 })
    .toContain(`Order ${order.number} is on its way`);

  const { sku, stock, available } = (await manager('GET', `Product/${order.lines[0].product}`)).json;
  expect(await (await fetch(`${shop}/availability/${sku}`)).json()).toEqual({ sku, inStock: available && stock > 0 });
});
