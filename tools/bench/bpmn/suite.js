// Whole-process time of `modelwright check` against bpmnlint, and its growth with a diagram's size.
import assert from 'node:assert/strict';
import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { command, inRepository } from '../support/paths.js';
import { installPeers, Unavailable, versionOf } from '../support/peers.js';
import { runNode } from '../support/processes.js';
import { interleave, times } from '../support/rounds.js';
import { generate, shapes } from './diagrams.js';

/** Findings are no failure, but a crash is. */
function check(args, cwd) {
  const result = runNode(args, { cwd, statuses: [0, 1] });
  assert.doesNotMatch(result.stderr, /^\s+at /m);
  return result;
}

/** Gives the way to check a generated diagram, having seen that the verdict is right. */
function diagram(scratch, shape, size, bound) {
  const project = join(scratch, `${shape}-${size}-${bound}`);
  mkdirSync(project);
  writeFileSync(join(project, 'p.bpmn'), generate(shape, size));
  if (bound) writeFileSync(join(project, 'p.blip'), runNode([command, 'bpmn', 'scaffold', join(project, 'p.bpmn')]).stdout);
  return () => {
    const result = check([command, 'check', project, '--format', 'json']);
    const codes = JSON.parse(result.stdout).diagnostics.flatMap(({ severity, code }) => (severity === 'info' ? [] : code));
    assert.deepEqual(codes, shape === 'deadlocking' ? ['bpmn/deadlock'] : []);
    return result;
  };
}

export default async function ({ scratch, options: { rounds, diagrams }, report, attempt }) {
  async function againstLinter(work, count, ours, theirs, atMost) {
    const installed = installPeers('bpmnlint@11');
    writeFileSync(join(installed, '.bpmnlintrc'), '{ "extends": "bpmnlint:recommended" }');
    const linter = join(installed, 'node_modules/bpmnlint/bin/bpmnlint.js');
    const results = await interleave(count, {
      ours: () => check([command, 'check', ours]),
      theirs: () => check([linter, theirs], installed),
    });
    report({ work, against: `bpmnlint ${versionOf(installed, 'bpmnlint')}`, ...times(results.ours, results.theirs, 'wall'), atMost });
  }

  const example = inRepository('examples/processes-ci/processes/expenses.bpmn');
  // The first run fills the command's code cache.
  check([command, 'check', example]);
  await attempt('one diagram', () => againstLinter('check of one diagram', rounds ?? 11, example, example, 1));
  await attempt('a folder of diagrams', () => {
    if (!diagrams) throw new Unavailable('name a checkout of bpmn-miwg-test-suite with `--diagrams`');
    const count = readdirSync(diagrams, { recursive: true }).filter((file) => file.endsWith('.bpmn')).length;
    return againstLinter(`check of ${count} diagrams`, rounds ?? 1, resolve(diagrams), resolve(diagrams, '**/*.bpmn'), 0.5);
  });
  for (const [shape, bound] of [...shapes.map((each) => [each, false]), ['structured', true]]) {
    const { large, small } = await interleave(rounds ?? 3, {
      large: diagram(scratch, shape, 5000, bound),
      small: diagram(scratch, shape, 625, bound),
    });
    report({
      work: `check of 5,000 elements, ${shape}${bound ? ', with a .blip' : ''}`,
      against: '625 elements',
      ...times(large, small, 'wall'),
      atMost: 8,
    });
  }
}
