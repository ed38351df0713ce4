import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { check } from './support.ts';

const example = (name: string) => readFileSync(new URL(`../../../examples/processes-ci/processes/${name}`, import.meta.url), 'utf8');
const files = { 'expenses.blip': example('expenses.blip'), 'expenses.bpmn': example('expenses.bpmn') };
const index = fc.noBias(fc.nat(1e6));
const noise = fc.constantFrom(
  '',
  '"',
  '<',
  '&',
  '{',
  '}',
  '/*',
  '\0',
  '\ud800',
  '__proto__',
  'constructor',
  '-1',
  '<!--',
  'subProcess',
  'default',
);
const edits = fc.array(fc.tuple(index, fc.oneof(index, index, noise)), { minLength: 1, maxLength: 4 });

/** Replaces pieces with noise or with each other. Whole lines and values keep the text readable, so the later checks get their turn. */
function mutate(text: string, piece: RegExp, changes: [number, number | string][]) {
  const pieces = [...text.matchAll(piece)];
  const replaced = new Map(
    changes.map(([at, by]) => [pieces[at % pieces.length]!.index, typeof by === 'string' ? by : pieces[by % pieces.length]![0]]),
  );
  return text.replace(piece, (own: string, at: number) => replaced.get(at) ?? own);
}

test.each([
  ['expenses.blip', /\w+|\W/g],
  ['expenses.blip', /.+/g],
  ['expenses.bpmn', /\w+|\W/g],
  ['expenses.bpmn', /(?<=(?:id|Ref|default|Element)=")\w+/g],
  ['expenses.bpmn', /<sequenceFlow.+/g],
] as const)('%s with edits to %s gets diagnostics in place, or a whole model', async (name, piece) => {
  const property = fc.asyncProperty(edits, async (changes) => {
    const { all, processes } = await check({ ...files, [name]: mutate(files[name], piece, changes) });
    for (const { span, message } of all) {
      expect(span.start >= 0 && span.start <= span.end && span.end <= span.file.text.length).toBe(true);
      expect(message).not.toMatch(/undefined|\[object|\n/);
    }
    if (all.some(({ severity }) => severity === 'error')) return;
    for (const { nodes, flows } of processes) {
      expect(nodes.map(({ id }) => id)).toEqual(expect.arrayContaining(flows.flatMap(({ source, target }) => [source, target])));
    }
  });
  await fc.assert(property, { seed: 11, numRuns: Number(process.env.RUNS ?? 200) });
});
