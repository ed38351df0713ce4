import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { project, serve } from '../support/cli.ts';
import { generatedClient } from './support.ts';

const models = project({
  'application.ini': 'appname=club',
  'main.app': `application main
    entity Record {
      name     : String
      partner  : Record (inverse = partner)
      friends  : {Record} (inverse = friends)
      desk     : Record
      deskOf   : Record (inverse = desk)
      follows  : {Record}
      fans     : {Record} (inverse = follows)
      parent   : Record
      children : {Record} (inverse = parent)
      queue    : [Record]
      extend function setName(next: String) { if (next == "undo") { rollback(); } }
      synchronization configuration { toplevel name property : name }
    }
    type String { validate(this != "rude", "Be polite.") }
    page root {}`,
});

let open;
beforeAll(async () => {
  const [generated, { url }] = await Promise.all([generatedClient(models), serve(models)]);
  open = () => generated.openClient({ url, store: generated.memoryStore() });
});

const sets = ['friends', 'follows', 'fans', 'children'];
const shown = (client) =>
  client.all('Record').map((each) => ({ ...each, ...Object.fromEntries(sets.map((name) => [name, each[name].toSorted()])) }));

test('with every kind of relation, what a client shows offline is what the server then saves', async () => {
  const edit = fc.tuple(
    fc.nat(3),
    fc.constantFrom('partner', 'friends', 'desk', 'follows', 'parent', 'queue'),
    fc.array(fc.nat(3), { maxLength: 3 }),
    fc.boolean(),
  );
  const property = fc.asyncProperty(fc.array(edit, { minLength: 6, maxLength: 14 }), async (edits) => {
    const client = await open();
    const ids = await client.batch((batch) => [...'abcd'].map((name) => batch.create('Record', { name })));
    for (const [index, [subject, name, others, syncs]] of edits.entries()) {
      const chosen = others.map((other) => ids[other]);
      await client.update('Record', ids[subject], { [name]: name.endsWith('s') || name === 'queue' ? chosen : (chosen[0] ?? null) });
      if (index < edits.length - 1 && !(syncs && index % 2)) continue;
      const before = shown(client);
      expect([(await client.sync()).problems, shown(client)]).toEqual([[], before]);
    }
  });
  await fc.assert(property, { seed: 8, numRuns: Number(process.env.SYNC_ROUNDS ?? 30), endOnFailure: true });
}, 600_000);

test('a rollback and a rule about a type refuse their change alone; without a principal there is no login', async () => {
  const client = await open();
  for (const name of ['undo', 'rude', 'kind']) await client.create('Record', { name });
  expect((await client.sync()).problems.map(({ faults }) => faults[0].message)).toEqual([
    'The application rolled this change back.',
    'Be polite.',
  ]);
  expect(client.all('Record')).toMatchObject([{ name: 'kind' }]);
  await expect(client.login({})).rejects.toMatchObject({ status: 404 });
});
