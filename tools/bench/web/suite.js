// A generated application against the same one written in three other ways.
import { interleave, ratios } from '../support/rounds.js';
import { loadFigures } from './figures.js';
import { load, warmUp } from './load.js';
import { bare, byHand, derivedPages, djangoAdmin, oursOnSqlite, withOrm } from './servers.js';
import { assertAgreement, loggedIn, works } from './works.js';

const size = 100_000;
const titles = { list: 'list of 50 orders', details: 'detail page', form: 'validated form POST' };

export default async function ({ scratch, options: { rounds = 4 }, report, attempt }) {
  const enter = async (server) => [server, await loggedIn(server)];
  const written = await enter(await oursOnSqlite(scratch, size));
  const sites = { written, derived: [{ ...written[0], ...derivedPages }, written[1]] };
  const comparisons = [];
  const peers = [
    { start: bare, sameHtml: true, against: ['written'] },
    { start: byHand, atLeast: 1, sameHtml: true, against: ['written'] },
    { start: withOrm, atLeast: 3, sameHtml: true, against: ['written'] },
    { start: djangoAdmin, atLeast: 20, sameHtml: false, against: ['written', 'derived'] },
  ];
  for (const { start, atLeast, sameHtml, against } of peers) {
    await attempt(`the peer ${start.name}`, async () => {
      const site = await enter(await start(scratch, size));
      for (const ours of against) await assertAgreement(sites[ours], site, sameHtml);
      sites[site[0].name] = site;
      comparisons.push(...against.map((ours) => ({ ours, peer: site[0].name, atLeast })));
    });
  }

  for (const [work, title] of Object.entries(titles)) {
    await attempt(title, async () => {
      const subjects = {};
      for (const [name, [server, visitor]] of Object.entries(sites)) {
        const clients = await works[work](server, visitor, size, name === 'derived' ? 101 : 100);
        await warmUp(clients);
        subjects[name] = () => load(clients, 1);
      }
      // Those that were warmed first have since been idle, and are slow again for a while.
      await interleave(2, subjects);
      const results = await interleave(rounds, subjects);
      for (const { ours, peer, atLeast } of comparisons) {
        const figures = `${loadFigures(results[ours])}; ${loadFigures(results[peer])}`;
        const label = ours === 'derived' ? `${title}, derived` : title;
        report({ work: label, against: peer, ratios: ratios(results[ours], results[peer], 'rate'), atLeast, figures });
      }
    });
  }
  for (const [server] of Object.values(sites)) await server.stop();
}
