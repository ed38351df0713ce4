// Whole-process time of `modelwright check` against bpmnlint, and its growth with a diagram's size.
// Usage: node tools/bench/bpmn/run.js [folder of diagrams]
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, loadavg, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { generate, shapes } from './diagrams.js';

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const command = path('../../../apps/cli/dist/main.js');
const folder = mkdtempSync(join(tmpdir(), 'bench-bpmn-'));
const linter = join(folder, 'node_modules/bpmnlint/bin/bpmnlint.js');

/** The median milliseconds of each command. They take turns, so that a change in load meets them all. */
function measure(rounds, ...commands) {
  const times = commands.map(() => []);
  for (let round = 0; round < rounds; round++) {
    for (const [index, args] of commands.entries()) {
      const start = performance.now();
      const { status, stderr } = spawnSync(process.execPath, args, { cwd: folder, stdio: ['ignore', 'ignore', 'pipe'], encoding: 'utf8' });
      times[index].push(performance.now() - start);
      if (status > 1 || status === null || /Error/.test(stderr)) throw new Error(`${args.join(' ')} failed: ${stderr}`);
    }
  }
  return times.map((each) => Math.round(each.sort((a, b) => a - b)[each.length >> 1]));
}

function compare(title, rounds, ours, theirs) {
  const [own, peer] = measure(rounds, [command, 'check', ours], [linter, theirs]);
  console.log(`${title}: ${own} ms, bpmnlint ${peer} ms, ratio ${(own / peer).toFixed(2)}`);
}

function grow(shape, bound) {
  const sizes = [625, 1250, 2500, 5000, 10_000];
  const commands = sizes.map((size) => {
    const project = join(folder, `${shape}-${size}-${bound}`);
    mkdirSync(project);
    writeFileSync(join(project, 'p.bpmn'), generate(shape, size));
    if (bound)
      writeFileSync(join(project, 'p.blip'), execFileSync(process.execPath, [command, 'bpmn', 'scaffold', join(project, 'p.bpmn')]));
    const { stdout } = spawnSync(process.execPath, [command, 'check', project, '--format', 'json'], { encoding: 'utf8' });
    const codes = JSON.parse(stdout).diagnostics.flatMap(({ severity, code }) => (severity === 'info' ? [] : code));
    if (codes.join() !== (shape === 'deadlocking' ? 'bpmn/deadlock' : '')) throw new Error(`Wrong verdict for ${project}: ${codes}`);
    return [command, 'check', project];
  });
  const times = measure(3, ...commands);
  console.log(`${shape}${bound ? ', bound' : ''}: ${sizes.map((size, index) => `${size} elements ${times[index]} ms`).join(', ')}`);
}

try {
  execFileSync('npm', ['install', '--prefix', folder, '--ignore-scripts', '--silent', 'bpmnlint@11'], { stdio: 'inherit' });
  writeFileSync(join(folder, '.bpmnlintrc'), '{ "extends": "bpmnlint:recommended" }');
  const { version } = JSON.parse(readFileSync(join(folder, 'node_modules/bpmnlint/package.json'), 'utf8'));
  console.log(`Node ${process.version}, bpmnlint ${version}, ${cpus().length} × ${cpus()[0].model}, load ${loadavg()[0].toFixed(1)}`);

  const example = path('../../../examples/processes-ci/processes/expenses.bpmn');
  compare('One diagram', 21, example, example);
  if (process.argv[2]) {
    const suite = resolve(process.argv[2]);
    const count = readdirSync(suite, { recursive: true }).filter((file) => file.endsWith('.bpmn')).length;
    compare(`${count} diagrams`, 1, suite, join(suite, '**/*.bpmn'));
  }
  for (const shape of shapes) grow(shape, false);
  grow('structured', true);
} finally {
  rmSync(folder, { recursive: true });
}
