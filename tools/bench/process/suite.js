// Instances per second against bpmn-engine, and the inbox's time by the number of open tasks.
import { strictEqual } from 'node:assert';
import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { command, inRepository } from '../support/paths.js';
import { installPeers, versionOf } from '../support/peers.js';
import { runNode } from '../support/processes.js';
import { figure, interleave, median, ratios, times } from '../support/rounds.js';
import { files, tenSteps } from './models.js';

/** The generated application with its runtime, as a module. */
async function generate(folder) {
  const [models, out] = [join(folder, 'models'), join(folder, 'out')];
  mkdirSync(models);
  for (const [name, content] of Object.entries(files)) writeFileSync(join(models, name), content);
  runNode([command, 'generate', models, '--out', out]);
  symlinkSync(inRepository('node_modules'), join(out, 'node_modules'), 'junction');
  const contents = "export { definition } from './src/app.ts'; export { App, listen, processes } from '#runtime';";
  const outfile = join(out, 'runtime', 'bench.js');
  await build({ stdin: { contents, resolveDir: out }, outfile, bundle: true, packages: 'external', format: 'esm', platform: 'node' });
  const module = await import(pathToFileURL(outfile));
  return { ...module, open: (name) => module.App.open(module.definition, { folder: out, databaseUrl: `sqlite:${join(folder, name)}` }) };
}

async function peer(home) {
  const { Engine } = createRequire(join(home, 'index.js'))('bpmn-engine');
  const [definition] = await new Engine({ source: tenSteps }).getDefinitions();
  const sourceContext = definition.context.definitionContext;
  return async () => {
    let count = 0;
    const services = { step: (_, done) => done(null, ++count) };
    const engine = new Engine({ sourceContext, services });
    await new Promise((resolve, reject) => engine.execute((error) => (error ? reject(error) : resolve())));
    strictEqual(count, 10);
  };
}

/** Instances per second, over 0.7 seconds. */
async function rate(runOne) {
  const start = performance.now();
  let count = 0;
  for (; performance.now() - start < 700; count++) await runOne();
  return (count * 1000) / (performance.now() - start);
}

async function throughput({ open, processes }, { options: { rounds = 5 }, report }) {
  const home = installPeers('bpmn-engine@25');
  const apps = [await open('normal.sqlite'), await open('full.sqlite?synchronous=full')];
  const ours = (app) => () =>
    app.transaction(async (cx) => {
      const item = await cx.work.create(app.schema.type('Item').class);
      await processes.start(cx, 'TenSteps', item);
      strictEqual(item.count, 10);
    });
  const engines = { theirs: await peer(home), normal: ours(apps[0]), full: ours(apps[1]) };
  const subjects = Object.fromEntries(Object.entries(engines).map(([name, runOne]) => [name, () => rate(runOne)]));
  await interleave(3, subjects);
  const results = await interleave(rounds, subjects);
  for (const [setting, atLeast] of [['normal', 50], ['full']]) {
    report({
      work: `ten-step instances, SQLite synchronous=${setting}`,
      against: `bpmn-engine ${versionOf(home, 'bpmn-engine')} in memory`,
      ratios: ratios(results[setting], results.theirs),
      figures: `${figure(median(results[setting]))}/s; ${figure(median(results.theirs))}/s`,
      atLeast,
    });
  }
  for (const app of apps) await app.close();
}

/** The clerk owns 50 of the claims, evenly spread, and the team a tenth. The boss may review all. */
async function serveTasks({ open, listen, processes }, size) {
  const app = await open(`inbox-${size}.sqlite`);
  const [Claim, User] = ['Claim', 'User'].map((name) => app.schema.type(name).class);
  for (let first = 0; first < size; first += 1000) {
    await app.transaction(async (cx) => {
      const [clerk, team] = [await cx.work.getByKey(User, 'clerk'), await cx.work.getByKey(User, 'team')];
      for (let number = first; number < first + 1000; number++) {
        const claim = await cx.work.create(Claim);
        claim.name = `Claim ${number}`;
        await claim.owner.set(number % (size / 50) === 0 ? clerk : number % 10 === 1 ? team : null);
        await processes.start(cx, 'Reviewing', claim);
      }
    });
  }
  return { app, server: await listen(app, { port: 0, host: '127.0.0.1' }) };
}

/** The mean milliseconds of ten requests for a user's inbox. */
async function inboxOf(server, user) {
  const { headers } = await fetch(`${server.url}/become/${user}`);
  const cookie = headers
    .getSetCookie()
    .map((line) => line.split(';')[0])
    .join('; ');
  return async () => {
    const start = performance.now();
    for (let turn = 0; turn < 10; turn++) {
      const html = await (await fetch(`${server.url}/_inbox`, { headers: { cookie } })).text();
      strictEqual(html.match(/>Claim \d+</g).length, 50);
    }
    return (performance.now() - start) / 10;
  };
}

async function inbox(ours, { options: { rounds = 7 }, report }) {
  const [small, large] = [await serveTasks(ours, 1000), await serveTasks(ours, 100_000)];
  for (const [user, share] of Object.entries({ boss: 'all', team: 'a tenth', clerk: '50' })) {
    const subjects = { large: await inboxOf(large.server, user), small: await inboxOf(small.server, user) };
    await interleave(2, subjects);
    const results = await interleave(rounds, subjects);
    report({
      work: `inbox that may show ${share} of 100,000 tasks`,
      against: '1,000 tasks',
      ...times(results.large, results.small),
      atMost: 2,
    });
  }
  for (const { app, server } of [small, large]) await server.close().then(() => app.close());
}

export default async function (bench) {
  const ours = await generate(bench.scratch);
  await bench.attempt('instances a second', () => throughput(ours, bench));
  await bench.attempt('the inbox', () => inbox(ours, bench));
}
