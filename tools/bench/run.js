// Runs benchmark suites and prints their ratios as a Markdown table on stdout. See docs/performance.md.
// Usage: node tools/bench/run.js [suite…] [--rounds N] [--minutes N] [--diagrams FOLDER]
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { cpus, loadavg, tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { command, inRepository } from './support/paths.js';
import { markdownTable } from './support/table.js';

const onlyByName = ['endurance'];
/** A suite that takes longer is taken to hang. */
const limitMinutes = 20;

function refuse(message) {
  console.error(message);
  process.exit(2);
}

function readArguments() {
  const text = { type: 'string' };
  try {
    const { values, positionals } = parseArgs({ allowPositionals: true, options: { rounds: text, minutes: text, diagrams: text } });
    const options = { ...values };
    for (const name of ['rounds', 'minutes'].filter((each) => each in values)) {
      options[name] = Number(values[name]);
      if (!(options[name] > 0)) refuse(`--${name} takes a number above 0, not '${values[name]}'.`);
    }
    return { options, names: positionals };
  } catch (error) {
    return refuse(`${error.message}\nUsage: node tools/bench/run.js [suite…] [--rounds N] [--minutes N] [--diagrams FOLDER]`);
  }
}

/** Each suite has a process of its own, so that it inherits no heap or compiled code, and its failure ends nothing else. */
async function runSuite(suite, options) {
  const [rows, start, load] = [[], Date.now(), loadavg()[0].toFixed(1)];
  const scratch = mkdtempSync(join(tmpdir(), `modelwright-bench-${suite}-`));
  console.error(`\n${suite} (load ${load})`);
  const timeout = Math.ceil(limitMinutes + (options.minutes ?? (onlyByName.includes(suite) ? 10 : 0))) * 60_000;
  const child = fork(inRepository('tools/bench/support/child.js'), [JSON.stringify({ suite, scratch, options })], {
    stdio: ['ignore', 2, 2, 'ipc'],
    timeout,
  });
  child.on('message', (row) => rows.push({ suite, ...row }));
  const [status] = await once(child, 'close');
  rmSync(scratch, { recursive: true, force: true });
  if (status !== 0 && !rows.at(-1)?.failure) rows.push({ suite, work: 'the rest of the suite', failure: 'stopped before its end' });
  console.error(`${suite} took ${Math.round((Date.now() - start) / 1000)} s`);
  return rows;
}

const { options, names } = readArguments();
const suites = readdirSync(inRepository('tools/bench')).filter((name) => existsSync(inRepository(`tools/bench/${name}/suite.js`)));
const unknown = names.find((name) => !suites.includes(name));
if (unknown) refuse(`There is no suite '${unknown}'. The suites are ${suites.join(', ')}.`);
if (!existsSync(command)) refuse('The command is not built. Run `npm run build` first.');

const load = loadavg()[0].toFixed(1);
const rows = [];
for (const suite of names.length > 0 ? names : suites.filter((name) => !onlyByName.includes(name))) {
  rows.push(...(await runSuite(suite, options)));
}
console.log(`\nNode ${process.version} on ${cpus().length} × ${cpus()[0].model}, load ${load} at the start.\n\n${markdownTable(rows)}`);
if (rows.some((row) => row.failure)) process.exitCode = 1;
