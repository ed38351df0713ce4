// Memory under a long mixed load: lists, detail pages and forms, written and derived.
import { execFileSync } from 'node:child_process';
import { figure, median } from '../support/rounds.js';
import { load } from '../web/load.js';
import { derivedPages, oursOnSqlite } from '../web/servers.js';
import { loggedIn, works } from '../web/works.js';

const size = 100_000;
const samples = 50;

const residentMegabytes = (pid) => Number(execFileSync('ps', ['-o', 'rss=', '-p', String(pid)], { encoding: 'utf8' })) / 1024;

export default async function ({ scratch, options: { minutes = 10 }, report }) {
  const server = await oursOnSqlite(scratch, size);
  const visitor = await loggedIn(server);
  const clients = [];
  for (const [index, site] of [server, { ...server, ...derivedPages }].entries()) {
    for (const work of Object.values(works)) clients.push(...(await work(site, visitor, size, 100 + index)).slice(0, 3));
  }
  const memory = [];
  let requests = 0;
  while (memory.length < samples) {
    requests += (await load(clients, (minutes * 60) / samples)).count;
    memory.push(residentMegabytes(server.pid));
  }
  await server.stop();
  // The first fifth is left out: in it the heap and SQLite's cache grow to their working size.
  const [early, late] = [median(memory.slice(10, 20)), median(memory.slice(40))];
  report({
    work: `memory in the last fifth of ${minutes} min, ${figure(requests)} requests`,
    against: 'the second fifth',
    ratios: [late / early],
    atMost: 1.1,
    figures: `${figure(late)} MB; ${figure(early)} MB`,
  });
}
