// Instances per second against bpmn-engine, and the inbox's time by the number of open tasks.
// Usage: node tools/bench/process/run.js
import { strictEqual } from 'node:assert';
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { cpus, loadavg, tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { files, tenSteps } from './models.js';

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const folder = mkdtempSync(join(tmpdir(), 'bench-process-'));
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** The generated application with its runtime, as a module. */
async function generate() {
  const [models, out] = [join(folder, 'models'), join(folder, 'out')];
  mkdirSync(models);
  for (const [name, content] of Object.entries(files)) writeFileSync(join(models, name), content);
  execFileSync(process.execPath, [path('../../../apps/cli/dist/main.js'), 'generate', models, '--out', out], { stdio: 'pipe' });
  symlinkSync(path('../../../node_modules'), join(out, 'node_modules'), 'junction');
  const contents = "export { definition } from './src/app.ts'; export { App, listen, processes } from '#runtime';";
  const outfile = join(out, 'runtime', 'bench.js');
  await build({ stdin: { contents, resolveDir: out }, outfile, bundle: true, packages: 'external', format: 'esm', platform: 'node' });
  const module = await import(pathToFileURL(outfile));
  return { ...module, open: (name) => module.App.open(module.definition, { folder: out, databaseUrl: `sqlite:${join(folder, name)}` }) };
}

async function peer() {
  const home = join(folder, 'peer');
  mkdirSync(home);
  execFileSync('npm', ['install', '--ignore-scripts', '--no-audit', '--no-fund', '--prefix', home, 'bpmn-engine@25'], { stdio: 'pipe' });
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

/** Instances per second of wall time and of this process's CPU time, over 1.5 seconds of the latter. */
async function rate(runOne) {
  const [start, cpu] = [performance.now(), process.cpuUsage()];
  const used = () => Object.values(process.cpuUsage(cpu)).reduce((user, system) => user + system);
  let count = 0;
  for (; count % 10 > 0 || used() < 1_500_000; count++) await runOne();
  return { wall: (count * 1000) / (performance.now() - start), cpu: (count * 1e6) / used() };
}

async function throughput({ open, processes }) {
  const apps = [await open('normal.sqlite'), await open('full.sqlite?synchronous=full')];
  const ours = (app) => () =>
    app.transaction(async (cx) => {
      const item = await cx.work.create(app.schema.type('Item').class);
      await processes.start(cx, 'TenSteps', item);
      strictEqual(item.count, 10);
    });
  const engines = {
    'bpmn-engine, in memory': await peer(),
    'SQLite WAL, synchronous=normal': ours(apps[0]),
    'SQLite WAL, synchronous=full': ours(apps[1]),
  };
  const rates = Object.keys(engines).map(() => []);
  for (const runOne of Object.values(engines)) for (let warming = 0; warming < 500; warming++) await runOne();
  // They take turns, so that a change in load meets them all.
  for (let round = 0; round < 5; round++)
    for (const [index, runOne] of Object.values(engines).entries()) rates[index].push(await rate(runOne));
  const of = (index, clock) => median(rates[index].map((each) => each[clock]));
  for (const [index, name] of Object.keys(engines).entries()) {
    const figure = (clock) => `${Math.round(of(index, clock))} (${(of(index, clock) / of(0, clock)).toFixed(1)}×)`;
    console.log(`${name}: ${figure('wall')} instances a second, ${figure('cpu')} a CPU second`);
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

async function inbox(ours) {
  const served = [await serveTasks(ours, 1000), await serveTasks(ours, 100_000)];
  for (const user of ['boss', 'team', 'clerk']) {
    const visits = [];
    for (const { server } of served) {
      const { headers } = await fetch(`${server.url}/become/${user}`);
      visits.push({
        url: `${server.url}/_inbox`,
        cookie: headers
          .getSetCookie()
          .map((line) => line.split(';')[0])
          .join('; '),
        times: [],
      });
    }
    for (let round = 0; round < 101; round++) {
      for (const { url, cookie, times } of visits) {
        const start = performance.now();
        const html = await (await fetch(url, { headers: { cookie } })).text();
        times.push(performance.now() - start);
        strictEqual(html.match(/>Claim \d+</g).length, 50);
      }
    }
    const [small, large] = visits.map(({ times }) => median(times));
    console.log(
      `Inbox of the ${user}: ${small.toFixed(1)} ms with 1,000 open tasks, ${large.toFixed(1)} ms with 100,000 (${(large / small).toFixed(2)}×)`,
    );
  }
  for (const { app, server } of served) await server.close().then(() => app.close());
}

try {
  const ours = await generate();
  await throughput(ours);
  await inbox(ours);
  console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}, load ${loadavg()[0].toFixed(1)}`);
} finally {
  rmSync(folder, { recursive: true, force: true });
}
