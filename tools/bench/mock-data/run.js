// Compares `modelwright seed` with Faker, drizzle-seed and a hand-written loop, each as a whole process, and measures its memory.
// Usage: node tools/bench/mock-data/run.js [folder that has the peers installed]
import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { cpus, loadavg, tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), 'mock-data-bench-'));
const peers = process.argv[2] ?? scratch;
if (!existsSync(join(peers, 'node_modules/@faker-js/faker'))) {
  execFileSync('npm', [
    'install',
    '--prefix',
    peers,
    '--ignore-scripts',
    '--silent',
    '@faker-js/faker@10.6.0',
    'drizzle-seed@0.3.1',
    'drizzle-orm@0.45',
  ]);
}
cpSync(here('peers.mjs'), join(peers, 'peers.mjs'));
const [report, database, file] = ['usage.json', 'people.db', 'people.ndjson'].map((name) => join(scratch, name));

/** Rates are per second of CPU time, start-up included, because that depends least on what else the machine does. */
function measure(name, rows, args) {
  for (const path of [database, `${database}-wal`, `${database}-shm`, file]) rmSync(path, { force: true });
  const env = { ...process.env, USAGE_REPORT: report, NODE_PATH: here('../../../node_modules') };
  const start = performance.now();
  const { status, stderr } = spawnSync(process.execPath, ['--import', pathToFileURL(here('usage.js')).href, ...args], {
    env,
    encoding: 'utf8',
  });
  if (status !== 0) throw new Error(`${name} failed:\n${stderr}`);
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(readFileSync(report, 'utf8'));
  const cpu = (userCPUTime + systemCPUTime) / 1e6;
  const result = { rate: rows / cpu, memory: maxRSS / 1024 };
  const figures = [
    `${rows} rows`,
    `${cpu.toFixed(1)} s CPU`,
    `${((performance.now() - start) / 1000).toFixed(1)} s wall`,
    `${Math.round(result.rate)} rows/s`,
    `${Math.round(result.memory)} MB`,
  ];
  console.log(name.padEnd(28) + figures.map((figure) => figure.padStart(17)).join(''));
  return result;
}

const seed = (name, rows, ...args) =>
  measure(name, rows, [here('../../../apps/cli/dist/main.js'), 'seed', here('people'), '--scale', String(rows / 1000), ...args]);
const peer = (name, rows, target) => measure(name, rows, [join(peers, 'peers.mjs'), name, String(rows), target]);

console.log(`Node ${process.version}, ${cpus().length} x ${cpus()[0].model}, load ${loadavg()[0].toFixed(1)}`);
seed('modelwright, start-up', 1, '--out', file);
const faker = peer('faker', 200_000, file);
const million = seed('modelwright to NDJSON', 1_000_000, '--out', file);
const tenMillion = seed('modelwright to NDJSON', 10_000_000, '--out', file);
const drizzle = peer('drizzle-seed', 100_000, database);
const loop = peer('prepared-loop', 2_000_000, database);
const sqlite = seed('modelwright to SQLite', 2_000_000, '--db', `sqlite:${database}`);
rmSync(scratch, { recursive: true });

const ratio = (name, value, target) => console.log(`${name}: ${value.toFixed(2)} (target ${target})`);
ratio('NDJSON against Faker', tenMillion.rate / faker.rate, 'at least 20');
ratio('SQLite against drizzle-seed', sqlite.rate / drizzle.rate, 'at least 5');
ratio('SQLite against the prepared loop', sqlite.rate / loop.rate, 'at least 0.5');
ratio('Memory at 10 million against 1 million', tenMillion.memory / million.memory, 'at most 1.5');
