import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { project, serve, write } from './support/cli.ts';
import { Client, filled } from './support/client.ts';
import { body, error, on, processFiles } from './support/processes.ts';

const main = `application main
entity User { name : String (id)  boss : Bool }
entity Item {
  name : String (not empty)
  owner : User
  pin : Secret
  trace : Text
  function a() { trace := trace + "a"; }
  function b() { trace := trace + "b"; }
  function vet() { validate(name != "bad", "That name will not do."); trace := trace + "v"; }
  function risky() { trace := trace + "r"; if (owner == null) { trace := owner.name; } }
  verdict : String (transient)
  function decide() { trace := verdict + " by " + owner.name; }
  function slow() { trace := trace + "s"; sleep(1500); trace := trace + "t"; flush(); }
}
derive CRUD Item
init { for (name in ["ann", "bob", "eve"]) { User { name := name boss := name == "ann" }.save(); } }
page root { adminLayout { "Home" } }
page become(u: User) { init { securityContext.principal := u; } "In" }
template Review(i: Item) { label("Name") { input(i.name) } }
template Decide(i: Item) { label("Verdict") { input(i.verdict) } }
principal is User with credentials name
access control rules
rule page root() { true }
rule page become(*) { true }
rule page createItem() { loggedIn() }
rule page editItem(*) { loggedIn() }
rule page item(i: Item) { principal.name != "eve" }
rule process *(i: Item) { principal.name != "eve"  rule action administer() { principal.boss } }
rule usertask Review(i: Item) { principal.name != "eve" }
rule usertask Own(i: Item) { i.owner == principal }
rule usertask Decide(i: Item) { loggedIn() }
rule usertask Later(i: Item) { loggedIn() }
`;

const simple = (name: string, inside: string, steps: string) =>
  processFiles(name, body(`start:S ${inside} end:E`, `S>${inside.replace(/\w+:/g, '').replaceAll(' ', '>')}>E`), steps);
const guarded = (name: string, run: string, code?: string) =>
  processFiles(
    name,
    body('start:S service:C boundary:X script:A script:B end:E', 'S>C>A>E X>B>E', { X: on('C', error(code)) }),
    `servicetask C! run ${run} scripttask A! function a scripttask B! function b`,
  );

const files = {
  'main.app': main,
  ...simple('Reviewing', 'user:Review script:A', 'usertask Review! onexit vet scripttask A! function a'),
  ...simple('Deciding', 'user:Decide', 'usertask Decide! onexit decide'),
  ...simple('Owning', 'user:Own', 'usertask Own!'),
  ...simple('Risking', 'script:A script:R', 'scripttask A! function a scripttask R! function risky'),
  ...guarded('Posting', 'synchron as webservice pay'),
  ...guarded('Dawdling', 'asynchron 1 secsTimeout as function slow', 'Late'),
};

const calls: { key: string; body: Record<string, unknown> }[] = [];
const service = createServer(async (request, response) => {
  const sent = JSON.parse(Buffer.concat(await request.toArray()).toString());
  const tries = calls.push({ key: request.headers['idempotency-key'] as string, body: sent });
  response.writeHead(sent.name === 'refused' ? 402 : tries === 1 ? 503 : 200).end();
});
afterAll(() => void service.close());

let url: string;
let [ann, bob, eve]: Client[] = [];
async function visitor(name: string, base = url) {
  const client = new Client(base);
  await client.get(`/become/${name}`);
  return client;
}
beforeAll(async () => {
  await once(service.listen(0, '127.0.0.1'), 'listening');
  const ini = `webservice.pay=http://127.0.0.1:${(service.address() as AddressInfo).port}/\nprocessattempts=2\n`;
  ({ url } = await serve(project({ ...files, 'application.ini': ini }), ['--no-seed']));
  [ann, bob, eve] = [await visitor('ann'), await visitor('bob'), await visitor('eve')];
}, 300_000);

const start = (process: string, values: Record<string, string>, client = bob) =>
  client.submit(`/_start/${process}`, 'Create and start', values);
const traceOf = async (instance: { url: string }, name: string, client = bob) => {
  const { page } = await client.follow(await client.get(instance.url), name);
  return page.querySelector('.mw-text')?.text;
};
const until = (address: string, text: string) =>
  vi.waitFor(async () => expect((await ann.get(address)).text).toContain(text), { timeout: 60_000, interval: 200 });

test('rules decide who starts, who works and who looks on', async () => {
  const instance = await start('Owning', { Name: 'mine <b>', Owner: 'bob' });
  const task = await bob.follow(instance, 'Own');
  expect((await bob.get('/_inbox')).text).toContain('mine <b>');
  expect((await ann.get('/_inbox')).text).not.toContain('mine');
  expect((await eve.get('/_processes')).text).not.toMatch(/Owning|mine/);
  const refusals = [
    ann.get(task.url),
    eve.get(instance.url),
    eve.get('/_start/Owning'),
    new Client(url).get('/_inbox'),
    bob.get('/_start/Nothing'),
  ];
  expect((await Promise.all(refusals)).map(({ status }) => status)).toEqual([403, 403, 403, 403, 403]);
  expect((await bob.submit('/_start/Owning?q=mine', 'Create and start', { Name: '' })).text).toMatch(/Running.*Name.*(empty|required)/i);
});

test('a task is claimed, released, validated and completed', async () => {
  const instance = await start('Reviewing', { Name: 'first' });
  const task = await bob.follow(instance, 'Review');
  const early = await ann.get(task.url);
  const claimed = await bob.press(task, 'Claim');
  expect(claimed.text).toContain('Claimed by you');
  expect((await ann.get('/_inbox')).text).not.toContain('first');
  expect((await ann.press(early, 'Complete')).text).toContain('Someone else has claimed this task');
  await bob.press(claimed, 'Release');
  expect((await ann.submit(task.url, 'Complete', { Name: 'bad' })).text).toContain('That name will not do.');
  expect((await ann.submit(task.url, 'Complete', { Name: 'good' })).text).toContain('Completed “Review”');
  expect((await bob.get(instance.url)).text).toMatch(/Completed.*Review Claimed bob.*Review Released bob.*Review Done ann/);
  expect(await traceOf(instance, 'good')).toBe('va');
});

test('of two who complete one task at once, one wins and the other is told', async () => {
  const instance = await start('Reviewing', { Name: 'contested' });
  const { url: address } = await bob.follow(instance, 'Review');
  const forms = [filled(await ann.get(address), 'Complete'), filled(await bob.get(address), 'Complete')];
  const answers = await Promise.all([ann, bob].map((client, index) => client.post(forms[index].action, forms[index].data)));
  expect(answers.map(({ text }) => /Completed “Review”|no longer open/.exec(text)?.[0]).sort()).toEqual([
    'Completed “Review”',
    'no longer open',
  ]);
  expect(await traceOf(instance, 'contested')).toBe('va');
});

test('a step that keeps failing becomes an incident, which an administrator retries', async () => {
  const instance = await start('Risking', { Name: 'ownerless' });
  await until('/_processes?state=incident', 'ownerless');
  expect(await traceOf(instance, 'ownerless')).toBe('a');
  expect((await ann.get(instance.url)).text).toContain('there is none (null)');
  expect((await bob.get(instance.url)).text).not.toMatch(/\(null\)|Retry/);
  await bob.press(await bob.follow(await bob.follow(instance, 'ownerless'), 'Edit'), 'Save', { Owner: 'bob' });
  await ann.submit(instance.url, 'Retry');
  await until('/_processes?state=completed', 'ownerless');
  expect(await traceOf(instance, 'ownerless')).toBe('ar');
});

test("a crash in a task's onexit becomes an incident, and what was typed is there for the retry", async () => {
  const instance = await start('Deciding', { Name: 'undecided' });
  const task = (await bob.get('/_inbox')).page.querySelectorAll('a').find((link) => link.text === 'Decide');
  expect((await bob.submit(task.getAttribute('href'), 'Complete', { Verdict: 'granted' })).text).toContain('Completed “Decide”');
  await until('/_processes?state=incident', 'undecided');
  await bob.press(await bob.follow(await bob.follow(instance, 'undecided'), 'Edit'), 'Save', { Owner: 'ann' });
  await ann.submit(instance.url, 'Retry');
  await until('/_processes?state=completed', 'undecided');
  expect(await traceOf(instance, 'undecided')).toBe('granted by ann');
});

test('an administrator cancels an instance', async () => {
  const instance = await start('Reviewing', { Name: 'unwanted' });
  expect((await ann.submit(instance.url, 'Cancel for good')).text).toContain('Cancelled');
  expect((await bob.get('/_inbox')).text).not.toContain('unwanted');
});

test('a web service gets the workload, again with the same key; a refusal goes to the boundary event', async () => {
  const paid = await start('Posting', { Name: 'paid', Pin: 'hush-hush' });
  await until('/_processes?state=completed', 'paid');
  expect(calls.map(({ body }) => body)).toEqual(Array(2).fill({ id: expect.any(String), name: 'paid', owner: null, trace: '' }));
  expect(calls[0].key).toBe(calls[1].key);
  expect(await traceOf(paid, 'paid')).toBe('a');

  const refused = await start('Posting', { Name: 'refused' });
  await until('/_processes?state=completed', 'refused');
  expect(new Set(calls.map(({ key }) => key)).size).toBe(2);
  expect(await traceOf(refused, 'refused')).toBe('b');
});

test('a function that overruns its timeout changes nothing, even later', async () => {
  const instance = await start('Dawdling', { Name: 'tardy' });
  await until('/_processes?state=completed', 'tardy');
  await new Promise((resolve) => setTimeout(resolve, 1000));
  expect((await start('Owning', { Name: 'afterwards' })).text).toContain('Started');
  expect(await traceOf(instance, 'tardy')).toBe('b');
});

test('an instance finishes on the version that it started with', async () => {
  const folder = project({ 'main.app': main, ...simple('Changing', 'user:Review script:A', 'usertask Review! scripttask A! function a') });
  const before = await serve(folder, ['--no-seed']);
  const old = new URL((await start('Changing', { Name: 'old' }, await visitor('bob', before.url))).url).pathname;
  await before.stop();

  write(folder, simple('Changing', 'script:B user:Later', 'scripttask B! function b usertask Later!'));
  const client = await visitor('bob', (await serve(folder, ['--no-seed'])).url);
  await client.press(await client.follow(await client.get('/_inbox'), 'Review'), 'Complete');
  expect((await client.get(old)).text).toMatch(/Completed.*earlier version/);
  expect(await traceOf({ url: old }, 'old', client)).toBe('a');
  expect(await traceOf(await start('Changing', { Name: 'new' }, client), 'new', client)).toBe('b');
}, 300_000);

test('without access control anyone works on a task, whose derived form is for what it operates on', async () => {
  const model = `application main
    page root {}
    entity Item { name : String  parts : {Part} }
    entity Part { name : String  size : Int (validate(size < 10, "Too large.")) }
    init { startSizing(Item { name := "box" parts := {Part { name := "lid" }, Part { name := "base" }} }); }`;
  const inside = body('start:S user:Size end:E', 'S>Size>E');
  const server = await serve(
    project({ 'main.app': model, ...processFiles('Sizing', inside, 'usertask Size! operatesOn Part', 'workload using dto Item logging') }),
  );
  const client = new Client(server.url);
  const task = await client.follow(await client.get('/_inbox'), 'Size');
  expect(task.page.querySelectorAll('legend').map(({ text }) => text)).toEqual(['lid', 'base']);
  expect((await client.press(task, 'Complete', { 'Size#2': '12' })).text).toContain('Too large.');
  expect((await client.press(task, 'Complete', { 'Size#2': '2' })).text).toContain('There is nothing to do.');
  const { stderr } = await server.stop();
  expect(stderr.match(/(?<=^Process Sizing \S+: ).*/gm)).toEqual(['S: done', 'Size: done', 'E: done']);
}, 300_000);
