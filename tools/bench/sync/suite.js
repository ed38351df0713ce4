// What a pull costs when one object has changed, by the size of the partition. Client and server share this process.
import assert from 'node:assert/strict';
import { importSource } from '../support/bundle.js';
import { cpuTime, interleave, times } from '../support/rounds.js';

export default async function ({ scratch, options: { rounds = 7 }, report }) {
  const { App, Entity, listen } = await importSource(scratch, 'packages/runtime/src/index.ts');
  class Site extends Entity {
    static $definition = {
      name: 'Site',
      properties: { name: { type: 'String' }, notes: { type: 'Set', target: 'Note', inverse: 'site', mirror: true } },
    };
  }
  class Note extends Entity {
    static $definition = {
      name: 'Note',
      properties: { text: { type: 'String' }, site: { type: 'Reference', target: 'Site', inverse: 'notes' } },
    };
  }
  const synchronized = [
    { entity: Site, nameProperty: 'name', settable: ['name'], readOnly: ['notes'] },
    { entity: Note, settable: ['text', 'site'], readOnly: [] },
  ];
  const definition = { name: 'bench', entities: [Site, Note], pages: [], templates: [], synchronized };
  const app = await App.open(definition, { folder: scratch, databaseUrl: `sqlite:${scratch}/sync.sqlite` });
  const server = await listen(app, { port: 0, host: '127.0.0.1' });

  async function deviceWith(size) {
    const site = `site${size}`;
    await app.transaction(async ({ work }) => {
      await work.bulkInsert(Site, ['id'], [[site]]);
      await work.bulkInsert(
        Note,
        ['id', 'text', 'site'],
        Array.from({ length: size }, (_, n) => [`${site}-${n}`, `Note ${n}`, site]),
      );
    });
    let since = null;
    async function pull(expected) {
      const body = JSON.stringify({ device: site, partitions: [site], since });
      const response = await fetch(`${server.url}/webservice/pull`, {
        method: 'POST',
        headers: { 'content-type': 'application/json' },
        body,
      });
      const { version, changed } = await response.json();
      assert.equal(changed.length, expected);
      since = version;
    }
    await pull(size + 1);
    return async (round) => {
      await app.transaction(async ({ work }) => (await work.get(Note, `${site}-0`)).$set('text', `Round ${round}`));
      return cpuTime(() => pull(1));
    };
  }

  const { small, large } = await interleave(rounds, { small: await deviceWith(1000), large: await deviceWith(10_000) });
  report({ work: 'CPU time of a pull with one change, 10,000 objects', against: '1,000 objects', ...times(large, small) });
  await server.close();
  await app.close();
}
