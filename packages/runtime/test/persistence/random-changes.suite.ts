import fc from 'fast-check';
import { expect, test } from 'vitest';
import { entity, saved, start } from './harness.ts';
import type { Kind, TestServer } from './servers.ts';

const side = (type, inverse?, mirror?) => ({ type, target: 'Node', inverse, mirror });
const properties = {
  parent: side('Reference', 'children'),
  children: side('List', 'parent', true),
  next: side('Reference', 'previous'),
  previous: side('Reference', 'next', true),
  cites: side('List', 'citedBy'),
  citedBy: side('List', 'cites', true),
  likes: side('Set', 'likedBy'),
  likedBy: side('Set', 'likes', true),
  friends: side('Set', 'friends'),
  spouse: side('Reference', 'spouse'),
  queue: side('List'),
  tags: side('Set'),
};
const Node = entity('Node', properties);
const size = 4;

const steps = fc.array(
  fc.record({
    action: fc.constantFrom('add', 'add', 'add', 'remove', 'insert', 'removeAt', 'setAt', 'set', 'push', 'reverse'),
    property: fc.nat(2),
    owner: fc.nat(size - 1),
    item: fc.nat(size - 1),
    index: fc.nat(2),
    then: fc.constantFrom('', '', '', 'flush', 'reopen', 'rollback'),
  }),
  { minLength: 10, maxLength: 30 },
);

async function apply(nodes, name, { action, owner, item, index }) {
  const [holder, other] = [nodes[owner][name], nodes[item]];
  if (properties[name].type === 'Reference') return holder.set(action.startsWith('remove') ? null : other);
  if (action === 'add' || action === 'remove') return holder[action](other);
  if (action === 'set') return holder.set([other, nodes[index]]);
  if (action !== 'push' && action !== 'reverse') return holder[action](index, other);
  const items = await holder.get();
  if (action === 'push') items.push(other);
  else items.reverse();
}

async function picture(nodes) {
  const held = async (node, name) => [(await node.$get(name)) ?? []].flat().map((item) => nodes.indexOf(item));
  const result = {};
  for (const name of Object.keys(properties)) result[name] = await Promise.all(nodes.map((node) => held(node, name)));
  return result;
}

export function randomChangeTests(server: () => TestServer, kind: Kind) {
  test('after any changes to relations, both sides agree, and the database holds what memory does', async () => {
    const app = await start(server(), [Node]);
    const all = Object.keys(properties);
    const run = async (first, script) => {
      let work = app.begin();
      let nodes = await Promise.all(Array.from({ length: size }, () => saved(work, Node)));
      let stored = false;
      const ids = nodes.map((node) => node.id);
      const committed = async () => picture(await app.begin().getMany(Node, ids));
      const agree = async () => {
        await work.commit();
        stored = true;
        const memory = await picture(nodes);
        expect(await committed()).toEqual(memory);
        for (const [name, { inverse }] of Object.entries(properties)) {
          if (inverse) memory[name].forEach((items, owner) => items.forEach((item) => expect(memory[inverse][item]).toContain(owner)));
        }
      };
      for (const step of script) {
        await apply(nodes, all[(first + step.property) % all.length], step);
        if (step.then === 'flush') await work.flush();
        if (step.then === 'rollback' && stored) {
          await work.rollback();
          expect(await picture(nodes)).toEqual(await committed());
        }
        if (step.then !== 'reopen') continue;
        await agree();
        nodes = await (work = app.begin()).getMany(Node, ids);
      }
      await agree();
    };
    await fc.assert(fc.asyncProperty(fc.nat(all.length - 1), steps, run), {
      seed: 9,
      numRuns: Number(process.env.RUNS ?? (kind === 'sqlite' ? 100 : 10)),
    });
  });
}
