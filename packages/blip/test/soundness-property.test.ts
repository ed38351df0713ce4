import { Diagnostics, SourceFile } from '@modelwright/core';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseDiagram } from '../src/bpmn/read.ts';
import { analyseScope } from '../src/soundness/index.ts';
import { bruteForce, replay, toXml } from './brute-force.ts';
import { sketches } from './sketches.ts';
import { diagram } from './support.ts';

const numberOf = ({ id }: { id: string }) => Number(id.slice(1));

test('the checker agrees with a brute-force search, and its paths are real and shortest', async () => {
  const seen = { sound: 0, deadlock: 0, 'missing-synchronisation': 0, 'endless-loop': 0, 'dead-element': 0 };
  const property = fc.asyncProperty(sketches, async (sketch) => {
    const truth = bruteForce(sketch);
    fc.pre(truth !== undefined);
    const { body } = (await parseDiagram(new SourceFile('p.bpmn', diagram(toXml(sketch))), new Diagnostics()))!.processes[0]!;
    const runsWell = truth.deadlocks.size === 0 && truth.doubled.size === 0 && !truth.endless;

    // Without the second search, only the reduced one stands between a fault and a verdict of "sound".
    for (const pathBound of [0, 50_000]) {
      const { faults, undecided } = analyseScope(body, { pathBound });
      const has = (wanted: string) => faults.some(({ kind }) => kind === wanted);
      expect(undecided).toBeUndefined();
      expect(faults.every(({ kind }) => kind === 'dead-element')).toBe(runsWell);
      expect(has('missing-synchronisation')).toBe(truth.doubled.size > 0);
      if (truth.doubled.size === 0) expect([has('deadlock'), has('endless-loop')]).toEqual([truth.deadlocks.size > 0, truth.endless]);

      const dead = faults.flatMap((fault) => (fault.kind === 'dead-element' ? [fault.node, ...fault.following].map(numberOf) : []));
      if (runsWell) expect(dead.sort((a, b) => a - b)).toEqual(truth.dead);
      else expect(truth.dead).toEqual(expect.arrayContaining(dead));

      for (const fault of faults) {
        seen[fault.kind]++;
        if (fault.kind === 'dead-element') continue;
        const { runs, doubles, sticks } = replay(sketch, fault.path.map(numberOf));
        if (truth.doubled.size === 0) expect(fault.kind === 'deadlock' ? sticks : runs).toBe(true);
        if (truth.doubled.size === 0 && fault.kind === 'deadlock')
          expect(fault.path.length).toBe(truth.deadlocks.get(numberOf(fault.node)));
        if (fault.kind === 'missing-synchronisation') expect(doubles).toBe(true);
      }
      const lengths = faults.flatMap((fault) => (fault.kind === 'missing-synchronisation' ? [fault.path.length] : []));
      if (pathBound > 0 && !sketch.kinds.includes('or')) expect(Math.min(...lengths)).toBe(Math.min(...truth.doubled.values()));
      if (faults.length === 0) seen.sound++;
    }
  });
  await fc.assert(property, { seed: 7, numRuns: Number(process.env.RUNS ?? 1200) });
  for (const count of Object.values(seen)) expect(count).toBeGreaterThan(30);
});
