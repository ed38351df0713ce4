// The list page with ten times the rows.
import { interleave, ratios } from '../support/rounds.js';
import { loadFigures } from '../web/figures.js';
import { load, warmUp } from '../web/load.js';
import { derivedPages, oursOnSqlite } from '../web/servers.js';
import { loggedIn, works } from '../web/works.js';

export default async function ({ scratch, options: { rounds = 4 }, report }) {
  const sites = [];
  for (const size of [100_000, 1_000_000]) {
    const server = await oursOnSqlite(scratch, size);
    sites.push({ size, server, visitor: await loggedIn(server) });
  }
  for (const [label, pages] of [
    ['list', {}],
    ['derived list', derivedPages],
  ]) {
    const [small, large] = sites.map(({ size, server, visitor }) => works.list({ ...server, ...pages }, visitor, size));
    for (const clients of [small, large]) await warmUp(clients);
    const results = await interleave(rounds, { small: () => load(small, 0.7), large: () => load(large, 0.7) });
    report({
      work: `time of the ${label}, 1,000,000 orders`,
      against: '100,000 orders',
      ratios: ratios(results.small, results.large, 'rate'),
      atMost: 1.5,
      figures: `${loadFigures(results.large)}; ${loadFigures(results.small)}`,
    });
  }
  for (const { server } of sites) await server.stop();
}
