import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { command, inRepository } from '../support/paths.js';
import { cpuOf, startServer } from '../support/processes.js';
import { interleave } from '../support/rounds.js';
import { largeApp, writeTree } from './models.js';
import { compared, timeText } from './timings.js';

async function expectPage(url, text, headers) {
  const response = await fetch(url, { headers });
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

function copyOfShop(scratch, name) {
  cpSync(inRepository('examples/shop'), join(scratch, name), { recursive: true, filter: (path) => !path.includes('.modelwright') });
  return join(scratch, name);
}

export async function starting({ scratch, options, report }) {
  const shop = copyOfShop(scratch, 'shop');
  const env = { DATABASE: join(scratch, 'by-hand.db'), PORT: '0' };
  const subjects = {
    ours: () => firstPage([command, 'run', shop, '--port', '0'], '/', 'password'),
    theirs: () => firstPage([inRepository('tools/bench/web/peers/by-hand/server.js')], '/', 'password', env),
  };
  // The first start of each makes its database.
  await interleave(1, subjects);
  const { ours, theirs } = await interleave(options.rounds ?? 5, subjects);
  report({
    work: '`run examples/shop` to its first page, models unchanged',
    against: 'starting Express + Kysely by hand',
    atMost: 2,
    ...compared(ours, theirs),
  });
}

function inOneFile({ 'main.app': main, ...modules }) {
  const sections = Object.values(modules).map((text) => text.replace(/^module/, 'section'));
  return { 'main.app': [main.replace(/^imports.*\n/m, ''), ...sections].join('') };
}

export async function editing({ scratch, options, report }, { oneFile }) {
  const files = oneFile ? inOneFile(largeApp(5000)) : largeApp(5000);
  const [edited, untouched] = ['edited', 'untouched'].map((name) => writeTree(join(scratch, `${name}-${oneFile}`), files));
  const coldRun = () => {
    rmSync(join(untouched, '.modelwright/application.cache'), { force: true });
    return firstPage([command, 'run', untouched, '--port', '0'], '/overview25', 'Project 25');
  };
  await coldRun();
  await withDev(edited, async (dev) => {
    await expectPage(`${dev.url}/overview25`, 'Project 25');
    const edit = (round) =>
      dev.save(oneFile ? 'main.app' : 'areas/area25.app', /"Project 25[^"]*"/, `"Project 25, edit ${round}"`, () =>
        expectPage(`${dev.url}/overview25`, `edit ${round}`),
      );
    const { ours, cold } = await interleave(options.rounds ?? (oneFile ? 5 : 7), { cold: coldRun, ours: edit });
    const work = `a saved edit to the reloaded page, 5,000 lines in ${oneFile ? 'one file' : '50 modules'}`;
    report({ work, against: 'a cold `run`', atMost: 0.2, ...compared(ours, cold) });
  });
}

/** The preview asks for the view twice, once for each frame. */
export async function previewing({ scratch, options, report }) {
  await withDev(copyOfShop(scratch, 'previewed'), async (dev) => {
    const signedIn = await fetch(`${dev.url}/_dev/sign-in?view=OrderDesk`, { method: 'POST', headers: { 'x-modelwright-dev': '1' } });
    const cookie = signedIn.headers
      .getSetCookie()
      .map((line) => line.split(';')[0])
      .join('; ');
    const frames = (text) => Promise.all([1, 2].map(() => expectPage(`${dev.url}/OrderDesk`, text, { cookie })));
    const { ours } = await interleave(options.rounds ?? 5, {
      ours: (round) => dev.save('order-desk.uimodel', /panel summary\w*/, `panel summary${round}`, () => frames(`summary${round}`)),
    });
    const ratios = ours.map(({ wall }) => wall / 1000);
    report({
      work: "a saved view of the shop to both of the preview's pages",
      against: 'one second',
      atMost: 1,
      ratios,
      figures: timeText(ours),
    });
  });
}

/** `save` does what the script in a page does: it waits to be told of a new version, and then asks for the page again. */
async function withDev(project, use) {
  const server = await startServer(process.execPath, [command, 'dev', project, '--port', '0']);
  const events = (await fetch(`${server.url}/_dev/events`)).body.pipeThrough(new TextDecoderStream()).getReader();
  const nextStatus = async () => {
    for (let part = await events.read(); !part.done; part = await events.read()) if (part.value.includes('event: status')) return;
    throw new Error(`dev has stopped:\n${server.log()}`);
  };
  const save = async (name, from, to, reload) => {
    const text = readFileSync(join(project, name), 'utf8').replace(from, to);
    const [start, cpu] = [performance.now(), cpuOf(server.pid)];
    writeFileSync(join(project, name), text);
    await nextStatus();
    await reload();
    return { wall: performance.now() - start, cpu: cpuOf(server.pid) - cpu };
  };
  try {
    await nextStatus();
    await use({ url: server.url, save });
  } finally {
    await events.cancel();
    await server.stop();
  }
}
