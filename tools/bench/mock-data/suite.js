// `modelwright seed` against Faker, drizzle-seed and a hand-written loop, each as a whole process, and its memory.
import assert from 'node:assert/strict';
import { closeSync, cpSync, openSync, readSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { command, inRepository } from '../support/paths.js';
import { installPeers, versionOf } from '../support/peers.js';
import { runNode } from '../support/processes.js';
import { figure, interleave, medianOf, ratios } from '../support/rounds.js';

const fields = ['firstName', 'lastName', 'email', 'city', 'age', 'balance', 'joined', 'active'];

/** The number of rows in an output, and the first of them. */
function readBack(path) {
  if (path.endsWith('.db')) {
    const database = new Sqlite(path);
    const found = [database.prepare('select count(*) from Person').pluck().get(), database.prepare('select * from Person').get()];
    database.close();
    return found;
  }
  const [file, buffer] = [openSync(path, 'r'), Buffer.alloc(2 ** 22)];
  let [count, first] = [0, undefined];
  for (let length; (length = readSync(file, buffer)) > 0;) {
    first ??= JSON.parse(buffer.toString('utf8', 0, buffer.indexOf(10)));
    for (let at = buffer.indexOf(10); at >= 0 && at < length; at = buffer.indexOf(10, at + 1)) count++;
  }
  closeSync(file);
  return [count, first];
}

/** Rates are per second of CPU time, start-up included, because that depends least on what else the machine does. */
function measure(rows, output, args) {
  const { cpu, memory } = runNode(args, { env: { NODE_PATH: inRepository('node_modules') } });
  const [count, first] = readBack(output);
  assert.deepEqual([count, fields.filter((name) => name in first)], [rows, fields]);
  for (const suffix of ['', '-wal', '-shm']) rmSync(output + suffix, { force: true });
  return { rate: (rows * 1000) / cpu, memory };
}

export default async function ({ scratch, options: { rounds = 2 }, report }) {
  const installed = installPeers('@faker-js/faker@10.6.0', 'drizzle-seed@0.3.1', 'drizzle-orm@0.45');
  cpSync(inRepository('tools/bench/mock-data/peers.mjs'), join(installed, 'peers.mjs'));
  const [database, file] = [join(scratch, 'people.db'), join(scratch, 'people.ndjson')];
  const seed = (rows, output) => () => {
    const target = output === file ? ['--out', file] : ['--db', `sqlite:${database}`];
    return measure(rows, output, [
      command,
      'seed',
      inRepository('tools/bench/mock-data/people'),
      '--scale',
      String(rows / 1000),
      ...target,
    ]);
  };
  const peer = (name, rows, output) => () => measure(rows, output, [join(installed, 'peers.mjs'), name, String(rows), output]);
  const compare = (ours, theirs, key, unit) => ({
    ratios: ratios(ours, theirs, key),
    figures: [ours, theirs].map((results) => `${figure(medianOf(results, key))} ${unit}`).join('; '),
  });

  // The first run fills the command's code cache.
  seed(1000, file)();
  const { large, small, faker } = await interleave(rounds, {
    large: seed(1e7, file),
    faker: peer('faker', 200_000, file),
    small: seed(1e6, file),
  });
  const work = '10 million rows as NDJSON';
  report({ work, against: `Faker ${versionOf(installed, '@faker-js/faker')}`, ...compare(large, faker, 'rate', 'rows/s'), atLeast: 20 });
  report({ work: `peak memory for ${work}`, against: '1 million', ...compare(large, small, 'memory', 'MB'), atMost: 1.5 });

  const stored = {
    ours: seed(2e6, database),
    drizzle: peer('drizzle-seed', 100_000, database),
    loop: peer('prepared-loop', 2e6, database),
  };
  const { ours, drizzle, loop } = await interleave(Math.ceil(rounds / 2), stored);
  const into = '2 million rows into SQLite';
  report({
    work: into,
    against: `drizzle-seed ${versionOf(installed, 'drizzle-seed')}`,
    ...compare(ours, drizzle, 'rate', 'rows/s'),
    atLeast: 5,
  });
  report({ work: into, against: 'a prepared statement in a loop', ...compare(ours, loop, 'rate', 'rows/s'), atLeast: 0.5 });
}
