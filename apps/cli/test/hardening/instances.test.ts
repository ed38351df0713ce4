import { once } from 'node:events';
import { createServer, request } from 'node:http';
import type { AddressInfo } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, beforeAll, beforeEach, expect, test, vi } from 'vitest';
import { absence, startServer, type TestServer } from '../../../../packages/runtime/test/persistence/servers.ts';
import { modelwright, project } from '../support/cli.ts';
import { Client } from '../support/client.ts';
import { databaseKind, query } from '../support/databases.ts';
import { body, processFiles } from '../support/processes.ts';
import { fileAddress, logIn, officeFolder, serveOffice, upload } from './office.ts';

const folder = officeFolder({
  'review.app': `module review
    entity Stamp { memo : Memo }
    entity Tick { time : Long }
    extend entity Memo { function stamp() { Stamp { memo := this }.save(); } }
    template Review(m: Memo) { label("Pages") { input(m.pages) } }
    function tick() { Tick { time := now().getTime() }.save(); }
    invoke tick() every 200 milliseconds
    service many(count: Int) { for (i from 0 to count) { startStamping(Memo { title := "many " + i }); } }
    service slow(title: String) { Memo { title := title }.save(); flush(); log("holding " + title); sleep(400); return "done"; }
    service where() { return baseUrl() + " " + remoteAddress(); }
    access control rules
      rule page many(*) { true } rule page slow(*) { true } rule page where() { true }
      rule process *(m: Memo) { loggedIn() }
      rule usertask Review(m: Memo) { principal.admin }`,
  ...processFiles('Reviewing', body('start:S user:Review end:E', 'S>Review>E'), 'usertask Review!', 'workload using dto Memo'),
  ...processFiles(
    'Stamping',
    body('start:S service:A end:E', 'S>A>E'),
    'servicetask A! run asynchron as function stamp',
    'workload using dto Memo',
  ),
});

const kind = databaseKind() === 'mysql' ? 'mysql' : 'postgres';
const reason = absence(kind);
let database: TestServer;
let url: string;
let base: string;
let instances: Awaited<ReturnType<typeof serveOffice>>[];
let ann: Client, bob: Client;

/** Ends TLS, as far as the instances can tell, and sends each request to the next of them. */
let turn = 0;
const proxy = createServer((incoming, outgoing) => {
  const forwarded = { 'x-forwarded-proto': 'https', 'x-forwarded-host': 'office.example', 'x-forwarded-for': '203.0.113.5' };
  const options = { method: incoming.method, path: incoming.url, headers: { ...incoming.headers, ...forwarded } };
  const passed = request(instances[turn++ % 2].url, options, (answer) => {
    // Node stops sending a body that has been answered. Unread, the rest would block the client's next request on this connection.
    incoming.unpipe(passed).resume();
    if (!passed.writableEnded) answer.on('end', () => passed.destroy());
    answer.pipe(outgoing.writeHead(answer.statusCode, answer.headers));
  });
  incoming.pipe(passed);
});

const count = async (from: string) => Number((await query(database, url, `select count(*) from ${from}`))[0][0]);
const soon = (check: () => unknown) => vi.waitFor(check, { timeout: 60_000, interval: 50 });

beforeEach(({ skip }) => (reason ? skip(reason) : undefined));
beforeAll(async () => {
  if (reason) return;
  database = await startServer(kind);
  url = await database.createDatabase();
  const env = { MODELWRIGHT_DBPOOLSIZE: '3', MODELWRIGHT_LOGINATTEMPTS: '2', MODELWRIGHT_LOGREQUESTS: 'true' };
  instances = await Promise.all([serveOffice(url, env, folder), serveOffice(url, env, folder)]);
  await once(proxy.listen(0, '127.0.0.1'), 'listening');
  base = `http://127.0.0.1:${(proxy.address() as AddressInfo).port}`;
  [ann, bob] = [await logIn(new Client(base), 'ann'), await logIn(new Client(base), 'bob')];
});
afterAll(async () => {
  proxy.close();
  await database?.stop();
});

test('instances that start together run init once', async () => {
  expect(await count('"User"')).toBe(4);
});

test("each believes the proxy, and logs a request under the proxy's id", async () => {
  for (const id of ['first', 'second']) {
    const { source, headers } = await ann.request('/where?typed=1', { headers: { 'x-request-id': id } });
    expect([source, headers.get('x-request-id')]).toEqual(['https://office.example 203.0.113.5', id]);
  }
  const logged = ({ output }) =>
    output.stderr
      .split('\n')
      .filter((line) => line.includes('/where'))
      .map((line) => JSON.parse(line));
  await soon(() =>
    expect(instances.map(logged)).toMatchObject(
      Array(2).fill([{ request: expect.stringMatching(/first|second/), path: '/where', status: 200 }]),
    ),
  );
});

test('a login, a form, its message and an upload pass from one to the other', async () => {
  const saved = await upload(bob, await bob.get('/createMemo'), { Title: 'minutes' }, { File: new File(['the minutes'], 'minutes.txt') });
  expect(saved.text).toContain('Created memo “minutes”.');
  expect([(await bob.get(fileAddress(saved))).source, (await bob.get(fileAddress(saved))).source]).toEqual(['the minutes', 'the minutes']);
  const visitor = await logIn(new Client(base), 'cy');
  const copy = Object.assign(new Client(base), { cookies: new Map(visitor.cookies) });
  await visitor.submit('/', 'Logout');
  expect([(await copy.get('/whoami')).status, (await copy.get('/whoami')).status]).toEqual([403, 403]);
});

test('a large upload is stored, or refused with the limit that the database sets', async () => {
  const form = await bob.get('/createMemo');
  const send = (megabytes: number) =>
    upload(bob, form, { Title: `${megabytes} MB` }, { File: new File([Buffer.alloc(megabytes * 2 ** 20)], 'zeros') });
  expect((await send(7.9)).text).toContain('Created memo');
  expect((await send(9)).text).toContain(kind === 'mysql' ? 'larger than the limit of 7.93 MB' : 'Created memo');
});

test("test blocks run in databases of their own, and leave the application's alone", async () => {
  const block = 'Note {}.save(); assert((from Note).length == 1);';
  const tests = project({ 'main.app': `application main entity Note {} page root {} test a { ${block} } test b { ${block} }` });
  expect((await modelwright(['test', tests, '--db', url])).stdout).toContain('2 passed, 0 failed');
  const databases = kind === 'mysql' ? 'information_schema.schemata where schema_name' : 'pg_database where datname';
  expect([await count('"User"'), await count(`${databases} like 'modelwright%'`)]).toEqual([4, 0]);
});

test('failed logins count on both', async () => {
  const guesser = new Client(base);
  const form = await guesser.get('/');
  const guess = async () => (await guesser.press(form, 'Login', { Name: 'dee', Password: 'wrong' })).text;
  expect([await guess(), await guess()]).toEqual(Array(2).fill(expect.stringContaining('not valid')));
  await soon(async () => expect(await count('_failed_login')).toBe(2));
  expect([await guess(), await guess()]).toEqual(Array(2).fill(expect.stringContaining('Too many failed logins')));
});

test('a task is in the inbox on both, and is completed once when both are asked at once', async () => {
  await bob.submit('/_start/Reviewing', 'Create and start', { Title: 'to review' });
  const inboxes = [await ann.get('/_inbox'), await ann.get('/_inbox')];
  expect(inboxes.map(({ text }) => text.includes('to review'))).toEqual([true, true]);
  const task = await ann.follow(inboxes[0], 'Review');
  const copies = [1, 2].map(() => Object.assign(new Client(base), { cookies: new Map(ann.cookies) }));
  const answers = await Promise.all(copies.map((client) => client.press(task, 'Complete', { Pages: '7' })));
  expect(answers.filter(({ text }) => text.includes('Completed “Review”'))).toHaveLength(1);
  expect((await bob.get('/memo/to%20review')).text).toMatch(/Pages ?7/);
});

test('each job runs once', async () => {
  await Promise.all([ann.get('/many/60'), ann.get('/where')]);
  await soon(async () => expect(await count("_process_instance where status = 'running'")).toBe(0));
  expect([await count('"Stamp"'), await count('(select distinct memo from "Stamp") as memos')]).toEqual([60, 60]);
  // Two instances that each ran the task would make twice as many.
  const [[ticks, span]] = await query(database, url, 'select count(*), max(time) - min(time) from "Tick"');
  expect(Number(ticks)).toBeGreaterThan(1);
  expect(Number(ticks)).toBeLessThan(Number(span) / 200 + 3);
});

test('requests wait for a connection rather than open more than the pool has', async () => {
  const connections =
    kind === 'mysql'
      ? 'information_schema.processlist where db = database() and id != connection_id()'
      : "pg_stat_activity where datname = current_database() and backend_type = 'client backend' and query not like '%pg_stat%'";
  let [most, done] = [0, false];
  const answers = Promise.all(Array.from({ length: 18 }, (_, index) => ann.get(`/slow/queued${index}`))).finally(() => (done = true));
  for (; !done; await sleep(100)) most = Math.max(most, await count(connections));
  expect([most, (await answers).map(({ source }) => source)]).toEqual([6, Array(18).fill('done')]);
});

test('without the database they say so, and go on when it is back', async () => {
  const statuses = async (path: string) => [(await ann.get(path)).status, (await ann.get(path)).status];
  const form = await ann.get('/createMemo');
  await database.restart(async () => {
    expect([await statuses('/_health'), await statuses('/_ready')]).toEqual([
      [200, 200],
      [503, 503],
    ]);
    expect(await ann.press(form, 'Save', { Title: 'later' })).toMatchObject({
      status: 503,
      text: expect.stringContaining('Try again in a moment'),
    });
  });
  expect(await statuses('/_ready')).toEqual([200, 200]);
  expect((await ann.press(form, 'Save', { Title: 'later' })).text).toContain('Created memo');
  await bob.submit('/_start/Stamping', 'Create and start', { Title: 'after the restart' });
  await soon(async () => expect(await count('"Stamp"')).toBe(61));
});

test('one that is told to stop finishes its requests first', async () => {
  const [instance] = instances;
  const answer = new Client(instance.url).get('/slow/last');
  await soon(() => expect(instance.output.stderr).toContain('holding last'));
  expect([(await instance.stop()).status, (await answer).source, await count(`"Memo" where title = 'last'`)]).toEqual([0, 'done', 1]);
});
