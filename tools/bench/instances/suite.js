// Throughput on PostgreSQL with two instances of the application, against one. Both take the same session cookie.
import { importSource } from '../support/bundle.js';
import { Unavailable } from '../support/peers.js';
import { interleave, ratios } from '../support/rounds.js';
import { fillOurPostgres } from '../web/data.js';
import { loadFigures } from '../web/figures.js';
import { load, warmUp } from '../web/load.js';
import { startOurs } from '../web/servers.js';
import { loggedIn, works } from '../web/works.js';

const size = 100_000;
const titles = { list: 'list', details: 'detail page', form: 'form POST' };

export default async function ({ scratch, options: { rounds = 3 }, report }) {
  const { absence, startServer } = await importSource(scratch, 'packages/runtime/test/persistence/servers.ts');
  if (absence('postgres')) throw new Unavailable('install PostgreSQL: `apt install postgresql`');
  const postgres = await startServer('postgres');
  const servers = [];
  try {
    const url = await postgres.createDatabase();
    servers.push(await startOurs(scratch, url), await startOurs(scratch, url));
    await fillOurPostgres(url, size);
    const visitor = await loggedIn(servers[0]);
    for (const [work, title] of Object.entries(titles)) {
      const [one, other] = [await works[work](servers[0], visitor, size, 100), await works[work](servers[1], visitor, size, 101)];
      const two = one.map((client, index) => (index % 2 === 0 ? client : other[index]));
      await warmUp(two);
      const results = await interleave(rounds, { one: () => load(one, 1), two: () => load(two, 1) });
      const figures = `${loadFigures(results.two)}; ${loadFigures(results.one)}`;
      report({ work: `${title} on PostgreSQL, two instances`, against: 'one', ratios: ratios(results.two, results.one, 'rate'), figures });
    }
  } finally {
    for (const server of servers) await server.stop();
    await postgres.stop();
  }
}
