import { readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { build } from 'esbuild';
import { beforeAll, expect, test } from 'vitest';
import { browserTest, openPage } from '../support/browser.ts';
import { node, project, repository, serve, write } from '../support/cli.ts';
import { Client } from '../support/client.ts';
import { askServer, boards, generatedClient, network } from './support.ts';

const database = join(project(), 'boards.sqlite');
const net = network();
let generated, url: string, ann, bob, eve;

async function user(name: string, store = generated.memoryStore()) {
  const client = await generated.openClient({ url, store, fetch: net.fetch });
  await client.login({ name, password: `${name}-secret` });
  return client;
}

beforeAll(async () => {
  const env = { MODELWRIGHT_SYNCORIGINS: 'https://field.example' };
  [generated, { url }] = await Promise.all([generatedClient(), serve(boards, ['--db', `sqlite:${database}`], { env })]);
  [ann, bob, eve] = await Promise.all(['ann', 'bob', 'eve'].map((name) => user(name)));
});

/** A board of Ann and Bob with one card, which is all that they hold. */
async function shared(name = 'Shared') {
  for (const client of [ann, bob, eve]) {
    await client.unsubscribe(...client.subscriptions);
    for (const problem of client.problems) await client.dismiss(problem);
  }
  const board = await ann.create('Board', { name, members: [ann.principal, bob.principal] });
  const card = await ann.create('Card', { board, title: 'First' });
  expect(await ann.sync()).toMatchObject({ saved: 2 });
  await bob.subscribe(board);
  await bob.sync();
  return { board, card };
}

const faultsOf = async (client) => (await client.sync()).problems.flatMap(({ faults }) => faults);

function sql(statement: string) {
  const db = new Sqlite(database);
  db.exec(statement);
  db.close();
}

async function post(service: string, body: unknown, headers = {}) {
  const init = {
    method: 'POST',
    headers: { 'content-type': 'application/json', ...headers },
    body: typeof body === 'string' ? body : JSON.stringify(body),
  };
  const response = await fetch(`${url}/webservice/${service}`, init);
  return { status: response.status, ...(await response.json()) };
}

test('a partition holds what its top-level object leads to, without secrets, restricted properties or other partitions', async () => {
  const { board, card } = await shared('Garden');
  const other = await ann.create('Board', { name: 'Other', members: [ann.principal, bob.principal] });
  await ann.update('Board', board, { next: other });
  const bug = await ann.create('Bug', {
    board,
    title: 'Leak',
    severity: 3,
    hours: 0.123456789,
    due: '2031-12-24T20:30:00+02:00',
    constructor: 'x',
  });
  await ann.create('Card', { board: other, title: 'Elsewhere' });
  expect(ann.get('Board', board).cards).toEqual([card, bug]);
  await ann.sync();
  await askServer(url, `/lock/${card}`);
  await bob.sync();

  expect(await bob.partitions()).toContainEqual({ type: 'Board', id: board, name: 'Garden' });
  expect(bob.all('Board')).toEqual([
    { _type: 'Board', id: board, name: 'Garden', members: [ann.principal, bob.principal], cards: [card, bug], pinned: [], next: other },
  ]);
  expect(bob.all('Card').map(({ title }) => title)).toEqual(['First', 'Leak']);
  expect(bob.all('Bug')).toEqual([
    {
      ...{ _type: 'Bug', id: bug, board, title: 'Leak', note: 'none', stage: 'todo', hours: 0.12345679, due: '2031-12-24T18:30:00.000Z' },
      ...{ hidden: false, constructor: 'x', labels: [], reviewer: null, steps: [], severity: 3 },
    },
  ]);
  expect(bob.get('Member', ann.principal)).toEqual({ _type: 'Member', id: ann.principal, name: 'ann', buddy: null });
  expect(net.heard).not.toMatch(/secret|scrypt|password|"pin"|salary|vault/i);

  await eve.subscribe(board);
  expect([await eve.partitions(), (await eve.sync()).changed]).toEqual([[], 0]);
});

test('a pull brings only what changed: through a page, the API, a task or SQL', async () => {
  const { board, card } = await shared();
  await ann.create('Card', { board, title: 'Untouched' });
  await ann.sync();
  await bob.sync();
  expect(await bob.sync()).toEqual({ saved: 0, problems: [], changed: 0, removed: 0 });
  const pulled = async () => [(await bob.sync()).changed, bob.get('Card', card).title];

  const browser = new Client(url);
  await browser.press(await browser.get(`/editCard/${card}`), 'Save', { Title: 'by a page' });
  expect(await pulled()).toEqual([1, 'by a page']);
  const patch = (title) =>
    fetch(`${url}/api/Card/${card}`, { method: 'PATCH', headers: { 'content-type': 'application/json' }, body: JSON.stringify({ title }) });
  await patch('by the API');
  expect(await pulled()).toEqual([1, 'by the API']);
  await patch('for the task');
  await expect.poll(pulled, { timeout: 20_000 }).toEqual([1, 'by the task']);
  sql(`update "Card" set title = 'by SQL' where id = '${card}'`);
  expect(await pulled()).toEqual([1, 'by SQL']);
});

test('objects go when they are deleted, moved away or hidden, also if the server has forgotten the version', async () => {
  const { board, card } = await shared();
  const other = await ann.create('Board', { name: 'Own', members: [ann.principal] });
  const [moved, hidden, last] = await ann.batch((edit) =>
    ['Moved', 'Hidden', 'Last'].map((title) => edit.create('Card', { board, title })),
  );
  await ann.create('Step', { card, text: 'A part' });
  await ann.sync();
  await bob.sync();
  await ann.delete('Card', card);
  await ann.update('Card', moved, { board: other });
  expect([ann.all('Step'), ann.get('Board', board).cards]).toEqual([[], [hidden, last]]);
  await ann.sync();
  await askServer(url, `/hide/${hidden}`);
  expect(await bob.sync()).toMatchObject({ changed: 1, removed: 4 });
  expect(bob.get('Board', board).cards).toEqual([last]);

  sql('delete from _sync_version');
  await askServer(url, `/expel/${board}/bob`);
  await bob.update('Card', last, { title: 'Too late' });
  expect(await faultsOf(bob)).toMatchObject([{ kind: 'missing', id: last }]);
  expect([bob.all('Board'), bob.all('Card'), bob.all('Member')]).toEqual([[], [], []]);
  expect(bob.problems[0].edits).toMatchObject([{ fields: { title: 'Too late' } }]);
});

test('different fields and set items merge; the same field is a conflict, which a retry settles', async () => {
  const { card } = await shared();
  const label = (client, name) => client.batch((edit) => edit.update('Card', card, { labels: [edit.create('Label', { name })] }));
  await ann.update('Card', card, { title: 'Of Ann', stage: 'done' });
  await label(ann, 'red');
  await bob.update('Card', card, { note: 'Of Bob', stage: 'done' });
  await label(bob, 'blue');
  await bob.update('Card', card, { title: 'Of Bob' });
  await ann.sync();
  expect(await faultsOf(bob)).toMatchObject([{ kind: 'conflict', id: card, property: 'title', theirs: 'Of Ann' }]);
  expect(await askServer(url, `/cards/${bob.subscriptions[0]}`)).toEqual([`${card} Of Ann Of Bob blue,red`]);
  await bob.retry(bob.problems[0]);
  expect([await faultsOf(bob), bob.problems, bob.get('Card', card).title]).toEqual([[], [], 'Of Bob']);
});

test('a deletion does not take along what someone else changed or added; a list merges unless it was reordered', async () => {
  const { board, card } = await shared();
  const [second, third] = await ann.batch((edit) => ['Second', 'Third'].map((title) => edit.create('Card', { board, title })));
  await ann.update('Board', board, { pinned: [card, second] });
  await ann.sync();
  await bob.sync();
  await ann.update('Board', board, { pinned: [card, second, third] });
  await ann.update('Card', third, { note: 'Keep' });
  await ann.create('Step', { card, text: 'New' });
  await ann.sync();
  await bob.update('Board', board, { pinned: [second, card] });
  await bob.delete('Card', third);
  await bob.delete('Card', card);
  expect((await faultsOf(bob)).map(({ kind, property }) => `${kind} ${property}`)).toEqual([
    'conflict pinned',
    'conflict note',
    'conflict steps',
  ]);

  await ann.update('Board', board, { pinned: [second, third] });
  await bob.update('Board', board, { pinned: [card, second] });
  await ann.sync();
  expect([await faultsOf(bob), bob.get('Board', board).pinned]).toEqual([[], [second]]);
});

test('each refused change has its reasons, and the others are saved', async () => {
  const { board, card } = await shared();
  const untitled = await bob.create('Card', { board, title: '' });
  await bob.update('Card', card, { due: 'soon', stage: 'later' });
  const fine = await bob.create('Card', { board, title: '' });
  await bob.update('Card', fine, { title: 'Corrected in time' });
  await bob.update('Member', ann.principal, { name: 'mallory' });
  await bob.update('Card', card, { reviewer: eve.principal });
  await bob.update('Member', bob.principal, { buddy: ann.principal });
  await bob.update('Card', card, { title: 'crash' });
  const member = await bob.create('Member', { name: 'new' });
  expect(await faultsOf(bob)).toMatchObject([
    { kind: 'invalid', id: untitled, property: 'title', message: 'A card needs a title.' },
    { kind: 'invalid', id: card, property: 'stage' },
    { kind: 'invalid', id: card, property: 'due' },
    { kind: 'denied', id: ann.principal },
    { kind: 'invalid', id: card, property: 'reviewer' },
    { kind: 'denied', id: bob.principal, property: 'buddy' },
    { kind: 'failed' },
    { kind: 'denied', id: member },
  ]);
  await bob.retry(bob.problems[0], (edit) => edit.update('Card', untitled, { title: 'Corrected later' }));
  await bob.sync();
  expect(bob.all('Card').map(({ title }) => title)).toEqual(['First', 'Corrected later', 'Corrected in time']);
  await expect(bob.update('Board', board, { cards: [] })).rejects.toThrow('Set its inverse, board');
  await expect(bob.update('Card', card, { hours: NaN })).rejects.toThrow('a finite number');
  await expect(bob.update('Card', card, { note: 'x'.repeat(2e6) })).rejects.toThrow('Split this one');
});

test('a client of one’s own gets no further than the rules, and a malformed request is refused', async () => {
  const { board, card } = await shared();
  const { token, principal } = await post('authenticate', { name: 'eve', password: 'eve-secret' });
  const push = async (...edits) =>
    (await post('push', { changes: [{ id: crypto.randomUUID(), edits }] }, { authorization: `Bearer ${token}` })).receipts[0].faults[0]
      ?.kind;
  const self = { action: 'update', type: 'Member', id: principal };
  const create = (type, fields, id = crypto.randomUUID()) => ({ action: 'create', type, id, fields });
  for (const fields of [{ password: 'other' }, { salary: 1 }, { boards: [board] }]) expect(await push({ ...self, fields })).toBe('invalid');
  expect(await push({ action: 'update', type: 'Board', id: board, fields: { members: [principal] } })).toBe('missing');
  expect(await push({ action: 'delete', type: 'Card', id: card })).toBe('missing');
  expect(await push(create('Card', { board, title: 'Intruder' }))).toBe('invalid');
  expect(await push(create('Board', { members: [principal], cards: [card] }))).toBe('invalid');
  expect(await push(create('Board', { members: [ann.principal] }))).toBe('denied');
  expect(await push(create('Label', { name: 'twin' }, card))).toBe('conflict');
  for (const type of ['Audit', 'Vault', 'SecurityContext', 'Stage', 'Nothing']) expect(await push(create(type, {}))).toBe('invalid');
  expect(await bob.sync()).toMatchObject({ changed: 0 });

  for (const body of [
    '{',
    [],
    { changes: [{ id: 'a', edits: [{ action: 'drop' }] }] },
    { changes: [{ id: 'a', edits: [{ ...self, fields: { name: {} } }] }] },
  ]) {
    expect(await post('push', body)).toMatchObject({ status: 400, detail: expect.any(String) });
  }
  expect(await post('pull', { device: 'a', partitions: [board] })).toMatchObject({ status: 200, changed: [] });
  expect(await post('pull', { device: 'a', partitions: [] }, { authorization: 'Bearer stale' })).toMatchObject({ status: 401 });
  expect(await post('constructor', {})).toMatchObject({ status: 404 });
  const preflight = async (origin) =>
    (await fetch(`${url}/webservice/pull`, { method: 'OPTIONS', headers: { origin } })).headers.get('access-control-allow-origin');
  expect([await preflight('https://field.example'), await preflight('https://other.example')]).toEqual(['https://field.example', null]);
});

test('a file keeps unsent changes over a restart and an expired token, and a logout clears it', async () => {
  const { board, card } = await shared();
  const path = join(project(), 'data', 'store.json');
  const first = await user('bob', generated.fileStore(path));
  await first.subscribe(board);
  await first.sync();
  await first.update('Card', card, { note: 'From the field' });
  const second = await generated.openClient({ url, store: generated.fileStore(path) });
  await expect(first.update('Card', card, { note: 'Lost?' })).rejects.toThrow('Another client has opened this store');
  expect([second.pending, second.get('Card', card).note]).toEqual([1, 'From the field']);
  if (process.platform !== 'win32') expect(statSync(path).mode & 0o077).toBe(0);

  const { token } = new Map<string, { token: string }>(JSON.parse(readFileSync(path, 'utf8'))).get('account');
  await fetch(`${url}/webservice/logoutDevice`, { method: 'POST', headers: { authorization: `Bearer ${token}` } });
  await expect(second.sync()).rejects.toMatchObject({ status: 401 });
  await expect(second.logout()).rejects.toThrow('1 unsent or refused changes');
  await expect(second.login({ name: 'eve', password: 'eve-secret' })).rejects.toThrow('1 unsent or refused changes');
  await second.login({ name: 'bob', password: 'bob-secret' });
  expect(await second.sync()).toMatchObject({ saved: 1 });
  expect(await second.logout()).toBe(true);
  expect(readFileSync(path, 'utf8')).not.toMatch(/field|First/);
  writeFileSync(path, '[["acc');
  await expect(generated.openClient({ url, store: generated.fileStore(path) })).rejects.toThrow('is damaged');
});

browserTest('in a browser, IndexedDB keeps what was edited offline over a reload', async () => {
  const { board, card } = await shared();
  const { outputFiles } = await build({
    entryPoints: [join(generated.folder, 'client/index.ts')],
    bundle: true,
    globalName: 'sync',
    write: false,
  });
  const page = await openPage(url);
  const run = (code: string) => page.evaluate(`(async () => { ${code} })()`);
  async function load() {
    await page.goto('/');
    await page.evaluate(
      `${outputFiles[0].text}; window.open = () => sync.openClient({ url: location.origin, store: sync.indexedDbStore('boards') }); 0`,
    );
    await run('window.client = await open();');
  }
  await load();
  await run(`await client.login({ name: 'bob', password: 'bob-secret' }); await client.subscribe('${board}'); await client.sync();`);
  await page.context().setOffline(true);
  expect(
    await run(`await client.update('Card', '${card}', { note: 'On a train' }); return client.sync().catch((error) => error.status);`),
  ).toBe(0);
  await page.context().setOffline(false);
  await load();
  expect(await run(`return [client.get('Card', '${card}').note, (await client.sync()).saved];`)).toEqual(['On a train', 1]);
  await ann.sync();
  expect(ann.get('Card', card).note).toBe('On a train');
  expect(await run(`await open(); return client.delete('Card', '${card}').catch((error) => error.message);`)).toContain('Another client');
});

test('the client compiles under strict tsc, and its types refuse what the server would', async () => {
  const { folder } = generated;
  symlinkSync(join(repository, 'node_modules'), join(folder, 'node_modules'), 'junction');
  write(folder, {
    'use.ts': `import { indexedDbStore, openClient, type Bug, type Stage } from './client/index.ts';
      import { fileStore } from './client/file-store.ts';
      const client = await openClient({ url: '', store: Math.random() ? fileStore('') : indexedDbStore('') });
      const card = client.get('Card', await client.create('Bug', { title: 'A', severity: 1, stage: 'done', labels: [] }));
      export const stage: Stage | null | undefined = card?.stage;
      export const bug: Bug | undefined = card?._type === 'Bug' ? card : undefined;
      ${[
        "client.update('Card', '', { title: 1 })",
        "client.update('Card', '', { stage: 'later' })",
        "client.update('Board', '', { cards: [] })",
        "client.all('Member')[0]?.password",
        "client.all('Member')[0]?.salary",
        "client.all('Audit')",
        "client.login({ name: '' })",
      ]
        .map((line) => `// @ts-expect-error\n${line};`)
        .join('\n')}`,
    'strict.json': JSON.stringify({
      extends: './tsconfig.json',
      compilerOptions: { lib: ['ES2023', 'DOM'], noUncheckedIndexedAccess: true },
      include: ['client', 'use.ts'],
    }),
  });
  expect(await node(['node_modules/typescript/bin/tsc', '-p', 'strict.json'], { cwd: folder })).toMatchObject({ status: 0, stdout: '' });
}, 300_000);
