import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { command, inRepository } from '../support/paths.js';
import { cpuOf, startServer } from '../support/processes.js';
import { interleave } from '../support/rounds.js';
import { largeApp, writeTree } from './models.js';
import { compared } from './timings.js';

async function expectPage(url, text) {
  const response = await fetch(url);
  if (!(await response.text()).includes(text) || !response.ok) throw new Error(`${url} answered ${response.status}, without '${text}'`);
}

/** From starting a process until its first page has arrived. */
async function firstPage(args, path, text, env) {
  const start = performance.now();
  const server = await startServer(process.execPath, args, { env });
  try {
    await expectPage(server.url + path, text);
    return { wall: performance.now() - start, cpu: cpuOf(server.pid) };
  } finally {
    await server.stop();
  }
}

export async function starting({ scratch, options, report }) {
  const shop = join(scratch, 'shop');
  cpSync(inRepository('examples/shop'), shop, { recursive: true, filter: (path) => !path.includes('.modelwright') });
  const env = { DATABASE: join(scratch, 'by-hand.db'), PORT: '0' };
  const subjects = {
    ours: () => firstPage([command, 'run', shop, '--port', '0'], '/', 'password'),
    theirs: () => firstPage([inRepository('tools/bench/web/peers/by-hand/server.js')], '/', 'password', env),
  };
  // The first start of each makes its database.
  await interleave(1, subjects);
  const { ours, theirs } = await interleave(options.rounds ?? 5, subjects);
  report({ work: '`run examples/shop` to its first page, models unchanged', against: 'starting Express + Kysely by hand', atMost: 2, ...compared(ours, theirs) });
}

function inOneFile({ 'main.app': main, ...modules }) {
  const sections = Object.values(modules).map((text) => text.replace(/^module/, 'section'));
  return { 'main.app': [main.replace(/^imports.*\n/m, ''), ...sections].join('') };
}

/** Does what the script in a page does: waits to be told of a new version, then asks for the page again. */
export async function editing({ scratch, options, report }, { oneFile }) {
  const files = oneFile ? inOneFile(largeApp(5000)) : largeApp(5000);
  const [edited, untouched] = ['edited', 'untouched'].map((name) => writeTree(join(scratch, `${name}-${oneFile}`), files));
  const coldRun = () => {
    rmSync(join(untouched, '.modelwright/application.cache'), { force: true });
    return firstPage([command, 'run', untouched, '--port', '0'], '/overview25', 'Project 25');
  };
  await coldRun();
  const dev = await startServer(process.execPath, [command, 'dev', edited, '--port', '0']);
  const events = (await fetch(`${dev.url}/_dev/events`)).body.pipeThrough(new TextDecoderStream()).getReader();
  const nextStatus = async () => {
    for (let part = await events.read(); !part.done; part = await events.read()) if (part.value.includes('event: status')) return;
    throw new Error(`dev has stopped:\n${dev.log()}`);
  };
  const file = join(edited, oneFile ? 'main.app' : 'areas/area25.app');
  const edit = async (round) => {
    const text = readFileSync(file, 'utf8').replace(/"Project 25[^"]*"/, `"Project 25, edit ${round}"`);
    const [start, cpu] = [performance.now(), cpuOf(dev.pid)];
    writeFileSync(file, text);
    await nextStatus();
    await expectPage(`${dev.url}/overview25`, `edit ${round}`);
    return { wall: performance.now() - start, cpu: cpuOf(dev.pid) - cpu };
  };
  try {
    await nextStatus();
    await expectPage(`${dev.url}/overview25`, 'Project 25');
    const { ours, cold } = await interleave(options.rounds ?? (oneFile ? 5 : 7), { cold: coldRun, ours: edit });
    const work = `a saved edit to the reloaded page, 5,000 lines in ${oneFile ? 'one file' : '50 modules'}`;
    report({ work, against: 'a cold `run`', atMost: 0.2, ...compared(ours, cold) });
  } finally {
    await events.cancel();
    await dev.stop();
  }
}
