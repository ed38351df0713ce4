import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { absence, onEachDatabase } from '../../../../packages/runtime/test/persistence/servers.ts';
import { serve } from '../support/cli.ts';
import { askServer, boards, generatedClient, network } from './support.ts';

let generated;
beforeAll(async () => void (generated = await generatedClient()));

const kinds = ['title', 'title', 'note', 'note', 'label', 'create', 'move', 'delete', 'sync', 'sync', 'sync', 'restart'] as const;
const losses = ['push', 'pull'].flatMap((service) => (['request', 'answer'] as const).map((what) => ({ service, what })));
const step = fc.record({
  who: fc.nat(1),
  kind: fc.constantFrom(...kinds),
  pick: fc.nat(11),
  loss: fc.constantFrom(undefined, undefined, undefined, ...losses),
});

onEachDatabase((server, kind) => {
  let url: string;
  let users;
  const rounds = Number(process.env.SYNC_ROUNDS ?? (kind === 'sqlite' ? 25 : 4));

  async function user(name: string) {
    const [store, net] = [generated.memoryStore(), network()];
    const open = () => generated.openClient({ url, store, fetch: net.fetch });
    const client = await open();
    await client.login({ name, password: `${name}-secret` });
    return { client, net, open };
  }

  /** Two boards of both users, with three cards. */
  async function freshBoards(tag: string) {
    const members = users.map(({ client }) => client.principal);
    const made = await users[0].client.batch((edit) => {
      const [ids, labels] = [
        [0, 1].map(() => edit.create('Board', { name: tag, members })),
        [0, 1].map((n) => edit.create('Label', { name: `${tag}-${n}` })),
      ];
      [0, 1, 2].forEach((n) => edit.create('Card', { board: ids[0], title: `first${n}`, labels: n === 0 ? labels : [] }));
      return { ids, labels };
    });
    for (const { client } of users) {
      await client.unsubscribe(...client.subscriptions);
      await client.subscribe(...made.ids);
      for (const problem of client.problems) await client.dismiss(problem);
      expect((await client.sync()).problems).toEqual([]);
    }
    return made;
  }

  beforeAll(async () => {
    if (absence(kind)) return;
    const served = await serve(boards, ['--db', await server().createDatabase()]);
    url = served.url;
    users = [await user('ann'), await user('bob')];
    return () => served.stop();
  });

  test('two clients that edit offline converge, and nothing is lost silently or done twice', async () => {
    let [round, conflicts] = [0, 0];
    const property = fc.asyncProperty(fc.array(step, { minLength: 15, maxLength: 40 }), async (steps) => {
      const tag = `round${round++}`;
      const { ids, labels } = await freshBoards(tag);
      /** Every text is written once, so it names its edit. */
      const writes = new Map<string, { card: string; field: string; saw: string }>();
      const deletions: { id: string; title: string; note: string | null }[] = [];
      const labelled: { card: string; label: number; on: boolean }[] = [];

      for (const [index, { who, kind: action, pick, loss }] of steps.entries()) {
        const { client, net, open } = users[who];
        const cards = client.all('Card');
        const [card, text] = [cards[pick % cards.length], `text${index}`];
        if (action === 'sync') {
          net.lose = loss;
          await client.sync().catch((error) => expect([error.status, loss]).toEqual([0, expect.anything()]));
          net.lose = undefined;
        } else if (action === 'restart') {
          users[who].client = await open();
        } else if (action === 'create' || !card) {
          writes.set(text, { card: await client.create('Card', { board: ids[pick % 2], title: text }), field: 'title', saw: '' });
        } else if (action === 'delete') {
          deletions.push(card);
          await client.delete('Card', card.id);
        } else if (action === 'move') {
          await client.update('Card', card.id, { board: ids.find((id) => id !== card.board) });
        } else if (action === 'label') {
          // Each user has a label of their own, so their last word on it must stand.
          const on = !card.labels.includes(labels[who]);
          labelled.push({ card: card.id, label: who, on });
          await client.update('Card', card.id, {
            labels: on ? [...card.labels, labels[who]] : card.labels.filter((id) => id !== labels[who]),
          });
        } else {
          writes.set(text, { card: card.id, field: action, saw: card[action] ?? 'none' });
          await client.update('Card', card.id, { [action]: text });
        }
      }
      for (const who of [0, 1, 0]) await users[who].client.sync();

      const truth: string[][] = await Promise.all(ids.map((id) => askServer(url, `/cards/${id}`)));
      for (const { client } of users) {
        const line = ({ id, title, note, labels: held }) =>
          `${id} ${title} ${note} ${held.map((label) => client.get('Label', label).name).sort()}`;
        expect(ids.map((id) => client.get('Board', id).cards.map((card) => line(client.get('Card', card))))).toEqual(truth);
        expect([client.pending, client.all('Card').length]).toEqual([0, truth.flat().length]);
      }

      const problems = users.flatMap(({ client }) => client.problems);
      const refused = problems.flatMap(({ edits }) => edits);
      conflicts += problems.filter(({ faults }) => faults[0].kind === 'conflict').length;
      expect(problems.flatMap(({ faults }) => faults).filter((fault) => !['conflict', 'missing'].includes(fault.kind))).toEqual([]);
      for (const card of new Set([...[...writes.values()].map((each) => each.card), ...deletions.map(({ id }) => id)])) {
        const history = (await askServer(url, `/audit/${card}`)).map((line) => line.split(' ')).filter(([, , now]) => writes.has(now));
        const stored = history.map(([, , now]) => now);
        expect(stored).toEqual([...new Set(stored)]);
        const isReported = (text) => refused.some(({ fields }) => Object.values(fields).includes(text));
        // What its author saw, apart from their own texts that they replaced before these were sent.
        const seen = (text) => (writes.has(text) && !stored.includes(text) ? seen(writes.get(text).saw) : text);
        for (const [, was, now] of history) expect([now, was, isReported(now)]).toEqual([now, seen(writes.get(now).saw), false]);
        for (const [text] of [...writes].filter(([, each]) => each.card === card)) {
          const isReplaced = [...writes.values()].some(({ saw }) => saw === text);
          expect(stored.includes(text) || isReported(text) || isReplaced, text).toBe(true);
        }
        const last = (field) => history.findLast((entry) => entry[0] === field)?.[2];
        const asked = deletions.filter(({ id }) => id === card);
        if (truth.flat().some((line) => line.startsWith(card))) {
          expect(refused.filter(({ id, action }) => id === card && action === 'delete')).toHaveLength(asked.length);
        } else {
          expect(asked.some((each) => ['title', 'note'].every((field) => [undefined, each[field]].includes(last(field))))).toBe(true);
        }
      }
      for (const { card, label, on } of new Map(labelled.map((each) => [`${each.card} ${each.label}`, each])).values()) {
        const line = truth.flat().find((each) => each.startsWith(card));
        if (line && !refused.some(({ id }) => id === card)) expect(line.includes(`${tag}-${label}`)).toBe(on);
      }
    });
    await fc.assert(property, { seed: 8, numRuns: rounds, endOnFailure: true });
    expect(conflicts).toBeGreaterThan(0);
  }, 600_000);

  test('copies of one upload that arrive together are applied once, and rivals for one field get one conflict', async () => {
    await freshBoards('race');
    const [ann, bob] = users.map(({ client }) => client);
    const { id } = ann.all('Card')[0];
    const store = generated.memoryStore();
    async function thrice(address, init) {
      const answers = await Promise.all([0, 1, 2].map(async () => (await fetch(address, init)).text()));
      if (address.endsWith('/push')) expect(new Set(answers).size).toBe(1);
      return new Response(answers[0]);
    }
    const [once, eager] = [await generated.openClient({ url, store }), () => generated.openClient({ url, store, fetch: thrice })];
    await once.login({ name: 'ann', password: 'ann-secret' });
    await once.subscribe(...ann.subscriptions);
    const client = await eager();
    await client.sync();
    await client.update('Card', id, { note: 'thrice' });
    const made = await client.create('Card', { board: ann.subscriptions[0], title: 'single' });
    expect(await client.sync()).toMatchObject({ saved: 2, problems: [] });
    expect((await askServer(url, `/audit/${id}`)).filter((line) => line.endsWith('thrice'))).toHaveLength(1);
    expect((await askServer(url, `/audit/${made}`)).filter((line) => line.endsWith('single'))).toHaveLength(1);

    await Promise.all([ann, bob].map((each) => each.update('Card', id, { title: each.principal })));
    const reports = await Promise.all([ann.sync(), bob.sync()]);
    expect(reports.map(({ saved, problems }) => [saved, problems[0]?.faults[0].kind]).sort()).toEqual([
      [0, 'conflict'],
      [1, undefined],
    ]);
  });
});
