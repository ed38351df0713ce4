import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { serveModel } from './support/cli.ts';
import { Client, control, filled } from './support/client.ts';

const names = (answer) => answer.page.querySelectorAll('td.mw-name').map((cell) => cell.text);

/** One entity for each rule, with rows that have every combination of the values that the rules read. */
const rules = [
  'x.owner == principal',
  'x.owner != principal',
  'x.open || x.owner == principal',
  '!(x.team.lead == principal)',
  'x.team.lead == principal || x.open',
  'principal in x.team.members',
  '!(principal in x.team.members)',
  'x.team in principal.teams && x.rank > 0',
  'x.owner == null || x.rank >= principal.level',
  'sees(principal, x) && !x.open',
  'x.team.admits(principal)',
  'x.name.contains("2")',
];

const model = `
  entity User { name : String (id)  password : Secret  level : Int  teams : {Team} }
  entity Team { name : String  lead : User  members : {User} (inverse = teams)  predicate admits(u: User) { u.level > 1 || lead == u } }
  entity Note { name : String  owner : User  comments : {Comment} (inverse = note) }
  entity Comment { name : String  note : Note  about : {Note} }
  principal is User with credentials name, password
  derive CRUD Note derive CRUD Comment

  var ann := User { name := "ann" password := "ann-secret" level := 1 }
  var bob := User { name := "bob" password := "bob-secret" level := 2 }
  var hidden := Note { name := "Zebra plans" owner := bob }
  var shown := Note { name := "Groceries" owner := ann }
  var stray := Note { name := "Stray" }
  var onHidden := Comment { name := "c1" note := hidden about := {hidden, shown} }
  var onShown := Comment { name := "c2" note := shown }
  var onNothing := Comment { name := "c3" }

  ${rules
    .map(
      (_, index) => `
    entity R${index} { name : String  owner : User  team : Team  open : Bool  rank : Int }
    derive CRUD R${index}
    page links${index} { for (x: R${index} order by x.name) { navigate r${index}(x) { ~x.name } } }`,
    )
    .join('')}
  init {
    var count := 100;
    for (team in [null as Team, Team { lead := ann members := {bob} }, Team { members := {ann} }]) {
      for (owner in [null as User, ann]) { for (open in [true, false]) { for (rank in [0, 1, null as Int]) {
        count := count + 1;
        ${rules.map((_, index) => `R${index} { name := "n" + count  owner := owner  team := team  open := open  rank := rank }.save();`).join('\n')}
      } } }
    }
  }

  page root { authentication  navigate vault() { "vault" }  navigate unruled() { "unruled" }  secret }
  page vault { "level ~principal.level" form { submit demote() { "Demote" } submit promote() { "Promote" } }
    action demote() { principal.level := 1; }  action promote() { principal.level := 2; } }
  page unruled { "open?" }
  template secret { "the combination" }
  service status() { return "fine"; }

  access control rules
    predicate sees(u: User, x: R9) { x.owner == u || x.rank == 1 }
    rule page root() { true }
    rule page vault() { loggedIn()  rule action demote() { principal.level > 1 }  rule action promote() { principal.name == "bob" } }
    rule template secret() { principal.name == "bob" }
    rule page manage*() { true }
    rule page links*() { true }
    rule page note(n: Note) { n.owner == principal }
    rule page editNote(n: Note) { n.owner == principal }
    rule page comment(*) { true }
    rule page editComment(*) { true }
    ${rules.map((rule, index) => `rule page r${index}(x: R${index}) { ${rule} }`).join('\n')}`;

let nobody: Client, ann: Client, bob: Client;
let ids: Record<string, string>;

async function loggedIn(name: string, password = `${name}-secret`) {
  const client = new Client(nobody.base);
  await client.submit('/', 'Login', { Name: name, Password: password });
  return client;
}

beforeAll(async () => {
  nobody = new Client((await serveModel(model)).url);
  [ann, bob] = [await loggedIn('ann'), await loggedIn('bob')];
  const lists = [await ann.get('/manageNote'), await bob.get('/manageNote'), await ann.get('/manageComment')];
  ids = Object.fromEntries(
    lists.flatMap(({ page }) =>
      page.querySelectorAll('td.mw-name a').map((link) => [link.text, link.getAttribute('href').split('/').at(-1)]),
    ),
  );
});

test('what has no rule, or a false one, is denied, and not linked to', async () => {
  expect((await nobody.get('/')).text).not.toMatch(/vault|unruled|combination/);
  expect((await ann.get('/')).text).toMatch(/^(?!.*(unruled|combination)).*vault/);
  expect((await bob.get('/')).text).toContain('the combination');
  for (const [client, path] of [
    [nobody, '/vault'],
    [bob, '/unruled'],
    [bob, '/status'],
    [ann, `/note/${ids['Zebra plans']}`],
  ] as const) {
    expect(await client.get(path)).toMatchObject({ status: 403, text: expect.stringMatching(/Access denied/i) });
  }
});

test('a row without an owner does not belong to a visitor without a login', async () => {
  expect(await nobody.get('/manageNote')).toMatchObject({ text: expect.stringContaining('nothing here') });
});

test('a list and its count hold only visible rows', async () => {
  const list = await ann.get('/manageNote');
  expect(names(list)).toEqual(['Groceries']);
  expect(list.page.querySelector('.mw-count').text).toBe('1 row');
});

test.each(rules.map((rule, index) => [rule, index]))('a list shows the rows that %s lets one open', async (_, index) => {
  const seen = [];
  for (const client of [nobody, ann, bob]) {
    const linked = (await client.get(`/links${index}`)).page.querySelectorAll('a').map((link) => link.text);
    expect(names(await client.get(`/manageR${index}`))).toEqual(linked);
    seen.push(linked.length);
  }
  expect(seen.some((count) => count > 0 && count < 36)).toBe(true);
});

test('a hidden row cannot be reached or inferred through another', async () => {
  const zebra = ids['Zebra plans'];
  expect(names(await ann.get('/manageComment?q=zebra'))).toEqual([]);
  expect(names(await bob.get('/manageComment?q=zebra'))).toEqual(['c1']);
  expect(names(await ann.get(`/manageComment?note.is=${zebra}`))).toEqual([]);
  expect(names(await ann.get(`/manageComment?about.is=${zebra}`))).toEqual([]);
  // It sorts with the rows that have no note at all.
  expect(names(await ann.get('/manageComment?sort=note')).join()).toContain('c1,c3');

  const paths = ['/manageComment', '/manageNote', `/comment/${ids.c1}`, `/editComment/${ids.c1}`];
  const parameters = fc.record(
    {
      q: fc.constantFrom('c', 'plan', 'e'),
      sort: fc.constantFrom('note', '-note', 'owner'),
      format: fc.constant('csv'),
      page: fc.constantFrom('1', '2'),
    },
    { requiredKeys: [] },
  );
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(...paths), parameters, async (path, query) => {
      const { status, source } = await ann.get(`${path}?${new URLSearchParams(query)}`);
      expect([status, source.includes('Zebra') || source.includes(zebra)]).toEqual([200, false]);
    }),
    { seed: 1, numRuns: 40 },
  );
});

test('a choice that was not offered is refused, and a hidden one that is held is kept', async () => {
  const form = await ann.get(`/editComment/${ids.c3}`);
  const { action, data } = filled(form, 'Save');
  data.set(control(form, 'Note').getAttribute('name'), ids['Zebra plans']);
  expect((await ann.post(action, data)).text).toContain('This choice is not available');

  await ann.submit(`/editComment/${ids.c1}`, 'Save', { About: [] });
  expect(names(await bob.get(`/manageComment?note.is=${ids['Zebra plans']}&about.is=${ids['Zebra plans']}`))).toEqual(['c1']);
  expect(names(await ann.get(`/manageComment?about.is=${ids.Groceries}`))).toEqual([]);
});

test('a hidden row cannot be deleted', async () => {
  expect((await ann.get(`/manageNote?delete=${ids['Zebra plans']}`)).text).toContain('Nothing to delete');
});

test('an action’s rule hides its button, and is checked again when it is pressed', async () => {
  expect((await ann.get('/vault')).page.querySelectorAll('button')).toEqual([]);
  const opened = await bob.get('/vault');
  const { action, data } = filled(opened, 'Demote');
  data.delete('_action');
  expect((await bob.post(action, data)).status).toBe(403);
  expect((await bob.press(opened, 'Demote')).text).toContain('level 1');
  expect(await bob.press(opened, 'Demote')).toMatchObject({ status: 403, text: expect.stringContaining('no longer available') });
  expect((await bob.press(opened, 'Promote')).text).toContain('level 2');
});

test('logging in and out each give a new cookie, and the old one opens nothing', async () => {
  const client = new Client(nobody.base);
  const form = await client.get('/');
  expect(form.headers.get('set-cookie')).toMatch(/HttpOnly; SameSite=Lax/);
  const copy = () => Object.assign(new Client(client.base), { cookies: new Map(client.cookies) });
  const before = copy();
  const home = await client.press(form, 'Login', { Name: 'ann', Password: 'ann-secret' });
  const during = copy();
  expect([(await before.get('/vault')).status, (await during.get('/vault')).status]).toEqual([403, 200]);
  await client.press(home, 'Logout');
  expect([(await during.get('/vault')).status, (await client.get('/vault')).status]).toEqual([403, 403]);
});

test('a wrong password is refused, and guessing is cut short', async () => {
  const answers = [];
  for (let guess = 0; guess < 11; guess++)
    answers.push((await nobody.submit('/', 'Login', { Name: 'eve', Password: `guess ${guess}` })).text);
  expect(answers[9]).toContain('The login credentials are not valid.');
  expect(answers[10]).toContain('Too many failed logins');
  expect((await (await loggedIn('ann', 'bob-secret')).get('/vault')).status).toBe(403);
});
