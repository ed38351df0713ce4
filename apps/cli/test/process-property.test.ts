import { Diagnostics } from '@modelwright/core';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { load } from '../../../packages/blip/src/load.ts';
import { buildNet } from '../../../packages/blip/src/soundness/build.ts';
import { Game, type Marking } from '../../../packages/blip/src/soundness/game.ts';
import type { Junction, Net } from '../../../packages/blip/src/soundness/net.ts';
import { toXml, type Sketch } from '../../../packages/blip/test/brute-force.ts';
import { sketches } from '../../../packages/blip/test/sketches.ts';
import { blip, check, diagram, writeFiles } from '../../../packages/blip/test/support.ts';
import { processGraph } from '../../../packages/generator/src/emit/process-graph.ts';
import { App, processes, type ProcessDefinition } from '../../../packages/runtime/src/index.ts';
import { fullHistory, readInstance } from '../../../packages/runtime/src/process/store.ts';
import { entity } from '../../../packages/runtime/test/persistence/harness.ts';
import { newDatabase } from './support/databases.ts';

/** Faults that leave a diagram with a meaning. The engine must then stick exactly where the game does. */
const tolerated = /^warning |deadlock|dead-element|unpaired-|mixed-gateway/;

/** Two tasks in three wait for a person. Every decision is a coin, and a task with a boundary event may raise its error. */
function bindings({ kinds, flows }: Sketch) {
  const steps = kinds.map((kind, n) => {
    const out = flows.flatMap(([from], f) => (from === n ? [f] : []));
    const action = out.some((f) => kinds[flows[f][1]] === 'boundary') ? 'mayRaise' : 'coin';
    if (kind === 'task') return n % 3 ? `usertask n${n} for n${n} onexit ${action}` : `scripttask n${n} for n${n} function ${action}`;
    if ((kind !== 'xor' && kind !== 'or') || out.length < 2) return '';
    const cases = out.map((f, at) => (at < out.length - 1 ? `case f${f} for f${f} when coin` : `default f${f} for f${f}`));
    return `${kind === 'xor' ? 'exclusive' : 'inclusive'}splitgateway n${n} for n${n} { ${cases.join(' ')} }`;
  });
  return steps.join('\n');
}

/** Follows a run through the checker's game, keeping every marking that the steps so far may have led to. */
function follower(net: Net) {
  const game = new Game(net);
  const fire = (marking: Marking, junction: Junction): Marking[] =>
    [...game.moves(junction, marking)].map(
      ({ taken, given }) => new Set([...[...marking].filter((edge) => !taken.includes(edge)), ...given]),
    );
  const pastHelpers = (marking: Marking): Marking[] => {
    const helper = game.enabled(marking).find(({ trail }) => trail.length === 0);
    return helper ? fire(marking, helper).flatMap(pastHelpers) : [marking];
  };
  const terminating = (marking: Marking) => [...marking].map(({ to }) => to).filter(({ split }) => split === 'terminate');
  const keyOf = (marking: Marking) =>
    [...marking]
      .map(({ id }) => id)
      .sort()
      .join();
  let markings = pastHelpers(new Set([net.entry]));
  let terminated = false;
  return {
    /** Whether the game allows this step. */
    take(step: string) {
      if (terminated || markings.some((marking) => terminating(marking).some(({ node }) => node?.id === step))) return (terminated = true);
      const next = markings.flatMap((marking) =>
        game.enabled(marking).flatMap((junction) => (junction.node?.id === step ? fire(marking, junction) : [])),
      );
      markings = [...new Map(next.flatMap(pastHelpers).map((marking) => [keyOf(marking), marking])).values()];
      return markings.length > 0;
    },
    /** For each marking: the state, and all that could happen next. */
    outlooks: () =>
      terminated
        ? ['terminated']
        : markings.map((marking) =>
            [
              marking.size > 0 ? 'running' : 'completed',
              ...[...game.enabled(marking), ...terminating(marking)].map(({ node }) => node?.id).sort(),
            ].join(' '),
          ),
  };
}

test('every run of the engine is a run of the checker’s token game, and rests where the game has only user tasks left', async () => {
  const numbers = fc.sample(fc.noBias(fc.nat(9999)), { seed: 5, numRuns: 50_000 });
  let drawn = 0;
  const pick = (count: number) => numbers[drawn++ % numbers.length] % count;
  const functions: ProcessDefinition['functions'] = {
    coin: async () => pick(2) === 0,
    mayRaise: async (cx) => pick(2) === 0 && processes.raiseError(cx, 'any'),
  };

  const cases: { definition: ProcessDefinition; net: Net; xml: string }[] = [];
  for (const [index, sketch] of fc.sample(sketches, { seed: 5, numRuns: 300 }).entries()) {
    const xml = diagram(toXml(sketch));
    const checked = await check({ 'p.bpmn': xml, 'p.blip': blip(bindings(sketch), 'bpmn P', `P${index}`) });
    if (!checked.found.every((fault) => tolerated.test(fault))) continue;
    const { diagrams } = await load({ paths: writeFiles({ 'p.bpmn': xml }) }, new Diagnostics());
    const graph = { ...processGraph(checked.processes[0]), workload: 'Case' } as ProcessDefinition['graph'];
    cases.push({ definition: { graph, functions }, net: buildNet(diagrams[0].body), xml });
  }

  const Case = entity('Case', {});
  const definition = { name: 'test', entities: [Case], pages: [], templates: [], processes: cases.map((each) => each.definition) };
  const app = await App.open(definition, { folder: '.', databaseUrl: await newDatabase(), ini: '' });
  onTestFinished(() => app.close());
  const endings: Record<string, number> = {};
  for (const {
    definition: { graph },
    net,
    xml,
  } of [...cases, ...cases, ...cases]) {
    const game = follower(net);
    const workload = await app.transaction(async (cx) => {
      const made = await cx.work.create(Case);
      return { id: made.id, instance: await processes.start(cx, graph.name, made) };
    });
    for (let followed = 0, round = 0, open = ['']; open.length > 0 && round < 60; round++) {
      await app.jobs.runDue();
      await app.transaction(async (cx) => {
        const [instance, entity] = [(await readInstance(cx, workload.instance))!, await cx.work.get(Case, workload.id)];
        const steps = (await fullHistory(cx, instance))
          .filter(({ event }) => event === 'done' || event === 'error')
          .map(({ step }) => step);
        for (const step of steps.slice(followed)) expect(game.take(step), `${steps.join(' ')}: ${step} in\n${xml}`).toBe(true);
        followed = steps.length;
        open = await processes.openTasks(cx, entity);
        expect(game.outlooks(), `after ${steps.join(' ')} in\n${xml}`).toContain([instance.state, ...open.toSorted()].join(' '));
        if (open.length > 0) await processes.completeTask(cx, open[pick(open.length)], entity);
        else endings[instance.state] = (endings[instance.state] ?? 0) + 1;
      });
    }
  }
  expect(cases.length).toBeGreaterThan(80);
  // `running` with no task open is a deadlock.
  expect(Object.keys(endings).sort()).toEqual(['completed', 'running', 'terminated']);
}, 300_000);
