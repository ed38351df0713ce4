// A test's name starts with the requirements of OWASP ASVS 5.0 that it is for. docs/security.md has the whole list.
import { readdirSync, readFileSync } from 'node:fs';
import { get } from 'node:http';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { parse } from 'parse5';
import { beforeAll, expect, test, vi } from 'vitest';
import { networkOf } from '../../../../packages/runtime/src/access/throttle.ts';
import { modelwright, repository } from '../support/cli.ts';
import { Client, control, filled } from '../support/client.ts';
import { databaseServer, newDatabase } from '../support/databases.ts';
import { fileAddress, logIn, officeFolder, png, serveOffice, upload } from './office.ts';

const folder = officeFolder({
  'html/page.html': '<p>static',
  'html/.git/config': 'private',
  '.git/config': 'private',
  'private.txt': 'private',
});
let server: Awaited<ReturnType<typeof serveOffice>>;
let database: string;
let nobody: Client, ann: Client, bob: Client;

const visitor = (headers = {}) => new Client(server.url, headers);
const copyOf = (client: Client) => Object.assign(visitor(), { cookies: new Map(client.cookies) });
const whoIs = async (client: Client) => (await client.get('/whoami')).source;
const sql = async (script: string) => (await databaseServer()).execute(database, script);
const json = (method: string, body: unknown, token?: string) => ({
  method,
  body: JSON.stringify(body),
  headers: { 'content-type': 'application/json', ...(token && { authorization: `Bearer ${token}` }) },
});
const tokenOf = async (name: string) =>
  JSON.parse((await nobody.request('/api/token', json('POST', { name, password: `${name}-has-a-secret` }))).source).token;

/** The path as it is written, which `fetch` would tidy. */
const raw = (path: string) =>
  new Promise<{ status: number; location: string; body: string }>((resolve) =>
    get(server.url, { path }, async (answer) =>
      resolve({ status: answer.statusCode, location: answer.headers.location, body: Buffer.concat(await answer.toArray()).toString() }),
    ),
  );

beforeAll(async () => {
  database = await newDatabase();
  server = await serveOffice(database, { MODELWRIGHT_LOGINATTEMPTS: '2', MODELWRIGHT_MAXUPLOADMEGABYTES: '1' }, folder);
  [nobody, ann, bob] = [visitor(), await logIn(visitor(), 'ann'), await logIn(visitor(), 'bob')];
  await ann.submit('/createMemo', 'Save', { Title: 'salaries' });
});

const pieces = [
  '<',
  '>',
  '"',
  "'",
  '`',
  '\\',
  '&',
  '&lt;',
  '</script>',
  '</title>',
  '</textarea>',
  '<!--',
  '<img src=x>',
  '${1}',
  '\u2028',
  '%',
  '/',
  '?',
  '#',
  ' ',
  'a',
  ';',
  '--',
];
const awkward = fc.array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 6 }).map((parts) => `x${parts.join('')}`);
const elements = (node) => (node.childNodes ?? []).flatMap((child) => (child.tagName ? [child, ...elements(child)] : []));

test('1.2.1, 1.2.2, 1.2.3, 3.2.2: text stays text in elements, attributes, addresses and scripts', async () => {
  const load = async (text: string) => elements(parse((await nobody.get(`/contexts/${encodeURIComponent(text)}`)).source));
  const shape = (all) => all.map(({ tagName, attrs }) => [tagName, ...attrs.map(({ name }) => name)].join());
  const plain = shape(await load('plain'));
  const property = fc.asyncProperty(awkward, async (text) => {
    const all = await load(text);
    const last = (tag: string) => all.findLast(({ tagName }) => tagName === tag);
    expect(shape(all)).toEqual(plain);
    for (const tag of ['title', 'p', 'div', 'textarea']) expect(last(tag).childNodes[0].value).toBe(text);
    expect(last('p').attrs.map(({ value }) => value)).toEqual([text, `a ${text}`]);
    expect(last('a').attrs[0].value).toBe(`/contexts/${encodeURIComponent(text)}`);
    expect(runInNewContext(last('script').childNodes[0].value)).toEqual([text, text]);
    expect(JSON.parse((await nobody.request('/echo', { method: 'POST', body: text })).source)).toEqual({ text });
  });
  await fc.assert(property, { seed: 5, numRuns: 40 });
});

test('1.2.2: an address from data cannot be a script', async () => {
  const targets = async (text: string) =>
    elements(parse((await nobody.get(`/links/${encodeURIComponent(text)}`)).source).childNodes[1].childNodes.at(-1))
      .flatMap(({ attrs }) => attrs)
      .filter(({ name }) => /href|src|action/.test(name))
      .map(({ value }) => value);
  expect(await targets('https://example.com/')).toEqual(Array(6).fill('https://example.com/'));
  for (const text of ['javascript:f()', ' JaVa\tscript:f()', 'data:text/html,x'])
    expect((await targets(text)).filter((each) => each !== '#')).toEqual([]);
});

test('1.2.1: a cell cannot be a formula, and a name cannot add a header', async () => {
  await bob.submit('/createMemo', 'Save', { Title: '=1+1', Text: 'a",b\nc' });
  expect((await bob.get('/manageMemo?format=csv')).source).toContain(`'=1+1,bob,"a"",b\nc"`);
  const saved = await upload(bob, await bob.get('/createMemo'), { Title: 'named' }, { File: new File(['x'], 'a"\r\nX-Added: 1;é.txt') });
  const { headers, source } = await bob.get(fileAddress(saved));
  expect([source, headers.get('x-added'), headers.get('content-disposition')]).toEqual([
    'x',
    null,
    expect.stringMatching(/^attachment; filename=/),
  ]);
});

test('1.2.4: a value is never SQL', async () => {
  expect((await nobody.get('/find/ann')).text).toBe('found ann');
  for (const text of ["' or ''='", "\\' or 1=1 -- ", "ann'; delete from _session; --", '" or 1=1']) {
    const encoded = encodeURIComponent(text);
    expect(await nobody.get(`/find/${encoded}`)).toMatchObject({ status: 200, text: '' });
    expect((await ann.get(`/manageMemo?q=${encoded}&sort=${encoded}&owner.is=${encoded}`)).text).toContain('No rows match');
  }
  expect(await whoIs(ann)).toBe('ann');
});

test('1.2.5, 1.3.2, 11.3.1, 11.3.2: what serves requests starts no program, evaluates no code, and names no weak cipher', () => {
  const source = join(repository, 'packages/runtime/src');
  const files = readdirSync(source, { recursive: true, encoding: 'utf8' }).filter(
    (name) => name.endsWith('.ts') && !name.startsWith('webdriver'),
  );
  expect(files.length).toBeGreaterThan(100);
  expect(
    files.filter((name) =>
      /child_process|node:vm|\beval\(|new Function\(|createCipher\(|publicEncrypt|'(des-|des3|rc4|aes-\d+-(ecb|cbc))/.test(
        readFileSync(join(source, name), 'utf8'),
      ),
    ),
  ).toEqual([]);
});

test('1.3.1: WikiText keeps formatting and nothing that runs', async () => {
  const Wiki =
    '**bold** <script>f()</script> <img src=x onerror=f()> [link](javascript:f()) <a href="javascript:f()">a</a> <svg onload=f()>';
  const { page } = await bob.submit('/createMemo', 'Save', { Title: 'wiki', Wiki });
  expect(page.querySelector('dl strong').text).toBe('bold');
  expect(page.querySelectorAll('dl script, dl [onerror], dl [onload], dl [href^="javascript"]')).toEqual([]);
});

test('1.5.1: XML reads no external entity', async () => {
  const read = (xml: string) => nobody.get(`/xml/${encodeURIComponent(xml)}`);
  expect((await read('<a>fine</a>')).text).toBe('fine');
  expect((await read(`<!DOCTYPE a [<!ENTITY e SYSTEM "${pathToFileURL(join(folder, 'private.txt'))}">]><a>&e;</a>`)).source).not.toContain(
    'private',
  );
});

test('2.2.1, 2.2.2, 8.3.1: the server checks each value, and binds only what the form offered', async () => {
  const form = await bob.get('/createMemo');
  expect((await bob.press(form, 'Save', { Title: 'checked', Pages: '-1' })).text).toContain('Pages cannot be negative.');
  const { action, data } = filled(form, 'Save', { Title: 'checked' });
  data.set(control(await ann.get('/editUser/bob'), 'Admin').getAttribute('name'), 'true');
  data.set('admin', 'true');
  expect((await bob.post(action, data)).text).toContain('Created memo');
  expect((await bob.get('/manageUser')).status).toBe(403);
});

test("3.5.1, 9.1.1, 9.1.2, 9.1.3: a post needs this visitor's own, unchanged tokens", async () => {
  const values = { Title: 'forged' };
  const { action, data } = filled(await bob.get('/createMemo'), 'Save', values);
  const changed = (name: string, change: (token: string) => string) =>
    new URLSearchParams({ ...Object.fromEntries(data), [name]: change(data.get(name)) });
  for (const body of [
    filled(await ann.get('/createMemo'), 'Save', values).data,
    new URLSearchParams([...data].filter(([name]) => !name.startsWith('_'))),
    changed('_action', (token) => token.replace(/\..*/, '.')),
    changed('_form', (token) => `0${token}`),
  ]) {
    expect((await bob.post(action, body)).status).toBe(403);
  }
  expect((await ann.get('/memo/forged')).status).toBe(404);
});

test("3.4.2, 3.5.1, 3.5.2: another site can neither read an answer nor post in a visitor's name", async () => {
  const from = (site: string) =>
    bob.request('/whoami', { method: 'POST', headers: { 'sec-fetch-site': site, origin: 'https://other.example' } });
  expect([(await from('same-origin')).source, (await from('same-site')).status, (await from('cross-site')).status]).toEqual([
    'bob',
    403,
    403,
  ]);
  expect((await from('same-origin')).headers.get('access-control-allow-origin')).toBeNull();
  expect((await bob.request('/api/Memo', json('POST', { title: 'by cookie' }))).status).toBe(401);
  expect((await nobody.request('/api/token', { method: 'POST', body: '{}' })).status).toBe(415);
});

test("3.5.3: a button's action does not run on a GET, even with its token", async () => {
  const { data } = filled(await bob.get('/'), 'Logout');
  expect((await bob.get(`/?${data}`)).status).toBe(403);
  expect(await whoIs(bob)).toBe('bob');
});

test('a redirect stays on the site', async () => {
  const { action, data } = filled(await bob.get('/'), 'Press');
  const cookie = [...bob.cookies].map((pair) => pair.join('=')).join('; ');
  for (const referer of ['https://other.example/', `${server.url}.other.example/`, `${server.url}@other.example/`]) {
    const answer = await fetch(new URL(action, server.url), {
      method: 'POST',
      body: data,
      redirect: 'manual',
      headers: { cookie, referer },
    });
    expect([answer.status, answer.headers.get('location')]).toEqual([303, '/']);
  }
  for (const path of ['//other.example/', '/\\other.example', '/html', '//other.example/html'])
    expect((await raw(path)).location).toBeUndefined();
});

test('3.3.1, 3.4.1, 4.1.1, 14.3.1: headers', async () => {
  const secure = visitor({ 'x-forwarded-proto': 'https' });
  expect((await secure.get('/')).headers.get('set-cookie')).toMatch(
    /^__Host-office_session=[\w-]{43}; Path=\/; HttpOnly; Secure; SameSite=Lax$/,
  );
  expect(await whoIs(await logIn(secure, 'bob'))).toBe('bob');
  for (const path of [
    '/',
    '/missing',
    '/crash',
    '/whoami',
    '/api/Memo',
    '/html/page.html',
    '/_assets/theme.css',
    '/_health',
    '/manageMemo?format=csv',
  ]) {
    expect(Object.fromEntries((await secure.get(path)).headers), path).toMatchObject({
      'strict-transport-security': 'max-age=31536000',
      'x-content-type-options': 'nosniff',
      'content-security-policy': expect.stringContaining("frame-ancestors 'self'"),
      'content-type': expect.stringMatching(/; charset=utf-8$|json$/i),
    });
  }
  expect((await secure.get('/manageMemo')).headers.get('cache-control')).toBe('no-store');
});

test('3.2.1, 5.3.1, 5.3.2, 8.2.2: an upload is a download for those who were shown it, and its name is no path', async () => {
  const saved = await upload(
    bob,
    await bob.get('/createMemo'),
    { Title: 'page' },
    { File: new File(['<script>f()</script>'], '../../html/up.html', { type: 'text/html' }) },
  );
  expect(Object.fromEntries((await bob.get(fileAddress(saved))).headers)).toMatchObject({
    'content-disposition': expect.stringMatching(/^attachment; filename="?up.html"?$/),
    'content-security-policy': expect.stringContaining('sandbox'),
  });
  expect([(await nobody.get(fileAddress(saved))).status, (await bob.get('/html/up.html')).status]).toEqual([404, 404]);
});

test('5.2.1, 5.2.2: an upload has a limit, and must be what its name says', async () => {
  const form = await bob.get('/createMemo');
  const send = (content: string | Buffer, name: string) =>
    upload(bob, form, { Title: 'photo' }, { Photo: new File([content], name, { type: 'text/html' }) });
  expect(await send(Buffer.alloc(2 ** 20 + 1), 'big.bin')).toMatchObject({ status: 413, text: expect.stringContaining('limit of 1 MB') });
  expect((await send('<html>', 'me.png')).text).toContain('“me.png” is named like an image, but is not one.');
  const { page } = await send(png, 'me.jpg');
  expect((await bob.get(page.querySelector('dl img').getAttribute('src'))).headers.get('content-type')).toBe('image/png');
  const file = { name: 'a.pdf', contentType: 'application/pdf', content: 'AAAA' };
  expect((await nobody.request('/api/Memo', json('POST', { title: 'pdf', file }, await tokenOf('bob')))).source).toContain(
    'named like a PDF',
  );
});

test('5.3.2, 13.4.1: only the static folders are served, without their hidden files', async () => {
  expect((await raw('/html/page.html')).body).toBe('<p>static');
  const paths = [
    '/.git/config',
    '/html/.git/config',
    '/private.txt',
    '/html/../private.txt',
    '/html/%2e%2e/private.txt',
    '/html/..%2fprivate.txt',
    '/html/..%5cprivate.txt',
    '/html/%00',
    '/_assets/../private.txt',
  ];
  for (const path of paths) expect((await raw(path)).status, path).toBe(404);
});

test('6.2.1, 6.2.4, 6.2.5, 6.2.6, 6.2.7, 6.2.8, 11.4.1: passwords', async () => {
  const form = await ann.get('/createUser');
  expect(Object.keys(control(form, 'Password').attributes).filter((name) => /^on|maxlength|readonly/.test(name))).toEqual([]);
  expect(control(form, 'Password').getAttribute('type')).toBe('password');
  expect((await ann.press(form, 'Save', { Name: 'eve', Password: 'k3#Lm9!' })).text).toContain('Use at least 8 characters.');
  expect((await ann.press(form, 'Save', { Name: 'eve', Password: 'Password123' })).text).toContain('too easy to guess');
  expect((await nobody.request('/api/User', json('POST', { name: 'eve', password: 'iloveyou' }, await tokenOf('ann')))).source).toContain(
    'too easy to guess',
  );
  const password = ` ${'only lower case '.repeat(8)}é `;
  await ann.press(form, 'Save', { Name: ' eve ', Password: password });
  expect((await (await logIn(visitor(), 'eve', password.trimEnd())).get('/whoami')).status).toBe(403);
  expect(await whoIs(await logIn(visitor(), 'eve', password))).toBe('eve');
});

test('6.3.1: guesses are cut short, also when sent at once, and do not lock the owner out', async () => {
  const guesser = visitor({ 'x-forwarded-for': '203.0.113.7' });
  const form = await guesser.get('/');
  const answers = await Promise.all(
    [1, 2, 3, 4, 5].map((guess) => guesser.press(form, 'Login', { Name: 'cy', Password: `guess ${guess}` })),
  );
  expect(answers.filter(({ text }) => text.includes('Too many failed logins'))).toHaveLength(3);
  // Only the last address in the header is the proxy's word.
  const right = json('POST', { name: 'cy', password: 'cy-has-a-secret' });
  expect((await visitor({ 'x-forwarded-for': '203.0.113.8, 203.0.113.7' }).request('/api/token', right)).status).toBe(429);
  expect(await whoIs(await logIn(visitor(), 'cy'))).toBe('cy');
  await sql('update _failed_login set expires = 0');
  expect((await guesser.request('/api/token', right)).status).toBe(201);
  expect(['2001:db8::1', '2001:0db8:0:0:5::', '2001:db8:0:1::1', '::ffff:192.0.2.1'].map(networkOf)).toEqual([
    '8193:3512:0:0',
    '8193:3512:0:0',
    '8193:3512:0:1',
    '192.0.2.1',
  ]);
});

test('6.3.2: production has no demo login', async () => {
  const shop = join(repository, 'examples/shop');
  const { status, stderr } = await modelwright(['seed', shop, '--scale', '0.05', '--db', 'sqlite::memory:'], {
    env: { NODE_ENV: 'production' },
  });
  expect([status, stderr]).toEqual([2, expect.stringContaining('logins whose passwords are no secret')]);
  expect((await nobody.get('/_mail')).status).toBe(404);
});

test('7.2.1, 7.2.2, 7.2.3, 7.2.4, 14.2.1: each login gets a new random token, which only the cookie holds', async () => {
  const client = visitor();
  client.cookies.set('office_session', 'A'.repeat(43));
  const planted = copyOf(client);
  const first = copyOf(await logIn(client, 'bob'));
  const { source } = await client.submit('/again', 'Login', { Name: 'bob', Password: 'bob-has-a-secret' });
  expect([await whoIs(planted), await whoIs(first), await whoIs(client)]).toEqual(['Access denied', 'Access denied', 'bob']);
  const token = client.cookies.get('office_session');
  expect(Buffer.from(token, 'base64url')).toHaveLength(32);
  expect(source + JSON.stringify(await sql('select * from _session'))).not.toContain(token);
});

test('7.4.2: deleting an account ends its sessions and tokens', async () => {
  const [dee, token] = [await logIn(visitor(), 'dee'), await tokenOf('dee')];
  expect((await nobody.request('/api/User/dee', json('DELETE', undefined, await tokenOf('ann')))).status).toBe(204);
  expect([await whoIs(dee), (await nobody.request('/api/Memo', json('GET', undefined, token))).status]).toEqual(['Access denied', 401]);
});

test('8.2.1: a service and an Ajax template are under their rules', async () => {
  const { action, data } = filled(await bob.get('/'), 'Press');
  expect((await bob.get(action)).text).toContain('Panel of bob');
  expect([(await nobody.get(action)).status, (await nobody.post(action, data)).status, (await nobody.get('/whoami')).status]).toEqual([
    403, 403, 403,
  ]);
});

test('8.2.2: a hidden row is answered like a missing one, except to who may see every row', async () => {
  const token = await tokenOf('bob');
  const answer = async (client: Client, path: string) => {
    const { status, source } = await client.request(path, json('GET', undefined, token));
    return { status, source };
  };
  for (const [path, status] of [
    ['/memo/', 403],
    ['/editMemo/', 403],
    ['/api/Memo/', 404],
  ] as const) {
    for (const client of [nobody, bob]) {
      const hidden = await answer(client, `${path}salaries`);
      expect([hidden.status, await answer(client, `${path}nothing`)]).toEqual([status, hidden]);
    }
  }
  expect([(await ann.get('/memo/salaries')).status, (await ann.get('/memo/nothing')).status]).toEqual([200, 404]);
});

test('15.3.1: a secret is in no page, export or API answer', async () => {
  const token = await tokenOf('ann');
  for (const path of ['/user/bob', '/editUser/bob', '/manageUser', '/manageUser?format=csv', '/api/User', '/api/User/bob']) {
    expect((await ann.request(path, json('GET', undefined, token))).source, path).toMatch(/^(?![^]*(scrypt|has-a-secret))[^]*bob/);
  }
});

test('a failure shows its id, and leaves the stack and the SQL to the log', async () => {
  const crashed = await nobody.request('/crash', { headers: { 'x-request-id': 'trace-me' } });
  expect([crashed.status, crashed.text]).toEqual([500, expect.stringMatching(/^[^:]* under trace-me\.[^:]*$/)]);
  await vi.waitFor(() => expect(server.output.stderr).toContain('trace-me'));
  const entry = JSON.parse(server.output.stderr.split('\n').find((line) => line.includes('trace-me')));
  expect(entry).toMatchObject({ level: 'error', request: 'trace-me', error: expect.stringContaining('main.app') });

  await sql('alter table _failed_login rename to moved');
  const broken = [await visitor().submit('/', 'Login'), await nobody.request('/api/token', json('POST', { name: '', password: '' }))];
  await sql('alter table moved rename to _failed_login');
  expect(broken.map(({ status, source }) => [status, /_failed_login|select /i.test(source)])).toEqual([
    [500, false],
    [500, false],
  ]);
  expect((await ann.get('/manageMemo?logsql')).text).toContain('Access to SQL logs was denied.');
});

// Last, as it ends every session.
test('7.4.1: a session ends at logout, and when it has been idle too long', async () => {
  const before = copyOf(bob);
  await bob.submit('/', 'Logout');
  expect([await whoIs(before), await whoIs(ann)]).toEqual(['Access denied', 'ann']);
  const [[expires]] = await sql('select max(expires) from _session');
  expect((Number(expires) - Date.now()) / 3_600_000).toBeCloseTo(24, 0);
  await sql(`update _session set expires = ${Date.now()}`);
  expect(await whoIs(ann)).toBe('Access denied');
});
