import { join } from 'node:path';
import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { repository, serve } from '../support/cli.ts';
import { Client, fieldsOf, type Answer } from '../support/client.ts';

// In the shop a clerk sees their own orders and their own account, and a stranger sees nothing.

let manager: Client, clerk: Client, stranger: Client;
let hiddenOrders: { id: string; number: string; customer: string; lines: { id: string; product: string }[] }[];
let ownNumbers: string[];
/** What would give a hidden row away. */
let secrets: Set<string>;
let starts: string[];
let searches: string[];

async function loggedIn(base: string, username: string) {
  const client = new Client(base);
  const password = `${username}-demo`;
  await client.submit('/', 'Login', { Username: username, Password: password });
  const init = { method: 'POST', body: JSON.stringify({ username, password }), headers: { 'content-type': 'application/json' } };
  client.headers.authorization = `Bearer ${JSON.parse((await client.request('/api/token', init)).source).token}`;
  return client;
}

const api = async (client: Client, path: string) => JSON.parse((await client.get(`/api/${path}`)).source);
const marks = (text: string): string[] =>
  text.match(/SO-\d{5}|Willow \w+|[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}|[a-z]+\.[a-z]+(?![a-z@])|Morgan Reyes/g) ?? [];

beforeAll(async () => {
  const { url } = await serve(join(repository, 'examples/shop'), ['--db', 'sqlite::memory:']);
  [manager, clerk, stranger] = [await loggedIn(url, 'manager'), await loggedIn(url, 'clerk'), new Client(url)];
  const staff = (await manager.get('/manageEmployee?format=csv')).source
    .trim()
    .split('\r\n')
    .slice(1)
    .map((line) => line.split(','));
  const me = staff.find(([, username]) => username === 'clerk').at(-1);
  const { items } = await api(manager, 'Order?limit=500');
  hiddenOrders = items.filter(({ seller }) => seller !== me);
  ownNumbers = items.filter(({ seller }) => seller === me).map(({ number }) => number);
  secrets = new Set([
    ...hiddenOrders.flatMap(({ id, number, lines }) => [id, number, ...lines.map((line) => line.id)]),
    ...staff.filter((cells) => cells.at(-1) !== me).flatMap((cells) => marks(cells.join())),
  ]);

  // So that there are instances whose workload is hidden, and one of the clerk's own that a hidden person started.
  const [running, open] = [[], items.filter(({ status }) => status === 'open')];
  for (const { number } of [...open.filter(({ seller }) => seller !== me).slice(0, 4), open.find(({ seller }) => seller === me)]) {
    running.push(new URL((await manager.submit(`/_start/OrderFulfilment?q=${number}`, 'Start')).url).pathname);
  }
  const some = hiddenOrders.slice(0, 5);
  const skus = new Map((await api(manager, 'Product?limit=500')).items.map(({ id, sku }) => [id, sku]));
  const entities = ['Order', 'Customer', 'Product', 'Category', 'Employee'];
  starts = [
    ...[
      '/',
      '/OrderDesk',
      '/StockCount',
      '/_inbox',
      '/_processes',
      '/_start/OrderFulfilment',
      '/api/openapi.json',
      '/catalogue',
      ...running,
    ],
    ...open.filter(({ seller }) => seller === me).map(({ number }) => `/order/${number}`),
    ...entities.flatMap((name) => [`/manage${name}`, `/manage${name}?format=csv`, `/create${name}`, `/api/${name}?limit=500`]),
    ...some.flatMap(({ id, number, customer, lines }) => [
      ...[
        `/order/${number}`,
        `/editOrder/${number}`,
        `/OrderDesk?order=${number}`,
        `/manageOrder?delete=${id}`,
        `/_start/OrderFulfilment?q=${number}`,
      ],
      ...[
        `/customer/${customer}`,
        `/editCustomer/${customer}`,
        `/manageCustomer?delete=${customer}`,
        `/manageOrder?customer.is=${customer}`,
      ],
      ...[`/api/Order/${id}`, `/api/Customer/${customer}`, `/api/Order?customer.is=${customer}`, `/api/Customer?orders.is=${id}`],
      ...lines.slice(0, 1).flatMap(({ product }) => [`/api/Product/${product}`, `/product/${skus.get(product)}`]),
    ]),
  ];
  searches = [
    '',
    'SO',
    'so-1*',
    '*',
    '%',
    'e',
    'Morgan',
    'manager',
    'willow',
    'ketle',
    ...some.flatMap(({ id, number }) => [id, number, number.slice(3), number.slice(0, -1)]),
  ];
});

/** What a visitor can do next: follow a link, or send a form with `text` in its search boxes. Nothing that saves or logs out. */
function moves(client: Client, { page, url }: Answer, text: string): (() => Promise<Answer>)[] {
  const links = page.querySelectorAll('a[href^="/"]').map((link) => () => client.get(link.getAttribute('href')));
  const buttons = page
    .querySelectorAll('form button')
    .filter((button) => !/logout|save|delete|complete|claim|start|password/i.test(button.text));
  const presses = buttons.map((button) => () => {
    const form = button.closest('form');
    const data = fieldsOf(form);
    for (const box of form
      .querySelectorAll('input[type=search][name], .shop-search input[type=text], [data-element=search] input[type=text]')
      .slice(0, 1))
      data.set(box.getAttribute('name'), text);
    if (button.hasAttribute('name')) data.set(button.getAttribute('name'), button.getAttribute('value'));
    const action = new URL(button.getAttribute('formaction') ?? form.getAttribute('action') ?? '', url);
    return form.getAttribute('method')?.toLowerCase() === 'post'
      ? client.post(action.href, data)
      : client.get(`${action.pathname}?${data}`);
  });
  return [...links, ...presses, ...presses];
}

/** Gives the marks that a walk came across without having sent them. */
async function walk(client: Client, start: string, steps: [number, string][]) {
  const sent = [start, ...steps.map(([, text]) => text)].flatMap(marks);
  const seen: string[] = [];
  let answer = await client.get(start);
  for (const [choice, text] of [...steps, [-1, ''] as const]) {
    expect(answer.status, answer.url).toBeLessThan(500);
    seen.push(...marks(answer.source).filter((mark) => !sent.includes(mark)));
    const next = choice < 0 ? [] : moves(client, answer, text);
    if (next.length === 0) break;
    answer = await next[choice % next.length]();
  }
  return {
    seen,
    leaked: seen.filter((mark) => secrets.has(mark)),
    own: seen.filter((mark) => ownNumbers.includes(mark)),
    last: answer.url,
  };
}

const steps = () => fc.array(fc.tuple(fc.noBias(fc.nat(1e6)), fc.constantFrom(...searches)), { minLength: 3, maxLength: 3 });

test('no page, export, search, picker or API answer holds a hidden row', async () => {
  const own = new Set<string>();
  const property = fc.asyncProperty(fc.noBias(fc.constantFrom(...starts)), steps(), async (start, path) => {
    const result = await walk(clerk, start, path);
    for (const number of result.own) own.add(number);
    expect(result.leaked, result.last).toEqual([]);
    expect((await walk(stranger, start, path)).seen.filter((mark) => !/^[a-z]+\.[a-z]+$/.test(mark) || secrets.has(mark))).toEqual([]);
  });
  // Every start is taken at least once.
  const examples = fc
    .sample(steps(), { seed: 1, numRuns: starts.length })
    .map((path, index) => [starts[index], path] as [string, [number, string][]]);
  await fc.assert(property, {
    seed: Number(process.env.FUZZ_SEED ?? 14),
    examples,
    numRuns: starts.length + Number(process.env.FUZZ_RUNS ?? 40),
    endOnFailure: true,
  });
  expect([...own].sort()).toEqual(ownNumbers.toSorted());
}, 3_600_000);

test('the same walks do find those rows for who may see them', async () => {
  expect((await clerk.submit('/catalogue', 'Find', { 'Products to find': 'teapot' })).text).toContain('Willow teapot');
  expect((await walk(clerk, '/product/SET-12', [])).seen).toContain('Willow teapot');
  for (const start of [
    '/manageOrder',
    '/manageOrder?format=csv',
    '/manageEmployee',
    '/OrderDesk',
    '/api/Order',
    '/_processes',
    `/customer/${hiddenOrders[0].customer}`,
  ]) {
    expect((await walk(manager, start, [])).leaked.length, start).toBeGreaterThan(0);
  }
});

test('counts leave hidden rows out, and a hidden key is answered like an unknown one', async () => {
  expect((await api(clerk, 'Order')).total).toBe(ownNumbers.length);
  expect((await clerk.get('/manageOrder')).text).toContain(`${ownNumbers.length} rows`);
  const [{ number }] = hiddenOrders;
  for (const path of [
    '/order/',
    '/editOrder/',
    '/OrderDesk?order=',
    '/api/Order/',
    '/api/Order?number.is=',
    '/manageOrder?q=',
    '/manageOrder?delete=',
    '/_start/OrderFulfilment?q=',
  ]) {
    const [hidden, unknown] = [await clerk.get(path + number), await clerk.get(`${path}SO-99999`)];
    expect([hidden.status, hidden.text.replaceAll(number, 'SO-99999')], path).toEqual([unknown.status, unknown.text]);
  }
});

test('ASVS 6.2.2, 6.2.3: a clerk changes their password, given the current one', async () => {
  const change = (current: string) =>
    clerk.submit('/account', 'Change password', { 'Current password': current, 'New password': 'a new one of mine' });
  expect((await change('a guess')).text).toContain('That is not your current password.');
  expect((await change('clerk-demo')).text).toContain('Your password is changed.');
  const logIn = async (Password: string) => (await new Client(clerk.base).submit('/', 'Login', { Username: 'clerk', Password })).text;
  expect([await logIn('clerk-demo'), await logIn('a new one of mine')]).toEqual([
    expect.stringContaining('not valid'),
    expect.stringContaining('Hello'),
  ]);
});
