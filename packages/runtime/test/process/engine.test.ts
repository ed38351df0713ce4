import { expect, onTestFinished, test } from 'vitest';
import { App, processes, type Context, type Entity, type ProcessDefinition } from '../../src/index.ts';
import type { Graph, Step } from '../../src/process/graph.ts';
import { visibleTasks } from '../../src/process/inbox.ts';
import { firstFiring, later, nextFiring } from '../../src/process/timers.ts';
import { q } from '../../src/persistence/index.ts';
import { entity } from '../persistence/harness.ts';
import { onEachDatabase } from '../persistence/servers.ts';

const Note = entity('Note', { text: { type: 'String' } });
const hour = 3_600_000;
const hourly = { months: 0, days: 0, milliseconds: hour };

async function note(cx: Context, text = 'done') {
  const made = await cx.work.create(Note);
  await made.$set('text', text);
  cx.work.save(made);
  return made;
}

/** `flows` is like `S>A>E`. S starts, E ends, N makes a note, and any other step is a user task, unless `steps` says otherwise. */
function process(flows: string, steps: Record<string, Partial<Step>> = {}, more: Partial<Graph> = { workload: 'Note' }): ProcessDefinition {
  const chains = flows.split(' ').map((chain) => chain.split('>'));
  const usual = { S: { kind: 'start' }, E: { kind: 'end', result: { kind: 'token' } }, N: { kind: 'scriptTask', function: 'note' } };
  const graph = {
    ...{ name: 'P', title: 'P', ...more },
    steps: [...new Set(chains.flat())].map((id) => ({ id, name: id, kind: 'userTask', ...usual[id as 'S'], ...steps[id] }) as Step),
    flows: chains.flatMap((ids) => ids.slice(1).map((target, at) => ({ id: `${ids[at]}>${target}`, source: ids[at]!, target }))),
  };
  return { graph, functions: { note: (cx) => note(cx) } };
}

async function open(databaseUrl: string, definition: ProcessDefinition, more = {}) {
  const options = { folder: '.', databaseUrl, ini: '', log: () => undefined };
  const app = await App.open({ name: 'test', entities: [Note], pages: [], templates: [], processes: [definition], ...more }, options);
  onTestFinished(() => app.close());
  return app;
}

const notes = (app: App) =>
  app.transaction(
    async (cx) => (await cx.work.select({ from: { n: Note }, where: q.binary(q.path('n.text'), '=', q.value('done')) })).length,
  );

/** Gives a way to act on the new instance's workload, each time in a transaction of its own. */
async function started(app: App, text = 'workload') {
  const { id } = await app.transaction(async (cx) => {
    const workload = await note(cx, text);
    await processes.start(cx, 'P', workload);
    return workload;
  });
  const act = <T>(action: (cx: Context, workload: Entity | null) => Promise<T>, on = app) =>
    on.transaction(async (cx) => action(cx, await cx.work.get(Note, id)));
  return {
    act,
    complete: (task: string, on = app) => act((cx, workload) => processes.completeTask(cx, task, workload), on),
    state: (on = app) => act((cx, workload) => processes.processState(cx, 'P', workload), on),
  };
}

onEachDatabase((server) => {
  test('a join waits, however many tokens come by one flow', async () => {
    const parallel = { kind: 'parallelGateway' } as const;
    const definition = process('S>F>A>M>J>N>E F>B>M F>C>M2>J F>D>M2', {
      F: parallel,
      J: parallel,
      M: { kind: 'merge' },
      M2: { kind: 'merge' },
    });
    const app = await open(await server().createDatabase(), definition);
    const instance = await started(app);
    const counts = [];
    for (const task of 'ABCD') counts.push(await instance.complete(task).then(() => notes(app)));
    expect([counts, await instance.state()]).toEqual([[0, 0, 1, 2], 'completed']);
  });

  test('across servers, a task is completed once and branches that end at once both reach their join', async () => {
    const definition = process('S>F>A>J>N>E F>B>J', { F: { kind: 'parallelGateway' }, J: { kind: 'parallelGateway' } });
    const url = await server().createDatabase();
    const apps = [await open(url, definition), await open(url, definition)];
    for (let round = 1; round <= 5; round++) {
      const instance = await started(apps[0]!);
      const results = await Promise.allSettled([...'AB'].flatMap((task) => apps.map((app) => instance.complete(task, app))));
      const refusals = results.flatMap((result) => (result.status === 'rejected' ? result.reason.message : []));
      expect(refusals).toEqual(Array(2).fill(expect.stringMatching(/no longer open|is not open/)));
      expect([await notes(apps[0]!), await instance.state()]).toEqual([round, 'completed']);
    }
  });

  test('a step goes with the transaction that took it', async () => {
    const app = await open(await server().createDatabase(), process('S>A>N>B>E'));
    const instance = await started(app);
    const failing = instance.act(async (cx, workload) => {
      await processes.completeTask(cx, 'A', workload);
      throw new Error('no');
    });
    await expect(failing).rejects.toThrow('no');
    expect([await notes(app), await instance.act(processes.openTasks)]).toEqual([0, ['A']]);
  });

  test.for(['start', 'boundary'] as const)(
    'a %s timer R3/PT1H fires three times, also with the server down for two hours',
    async (kind) => {
      const trigger = { kind: 'timer', timer: { kind: 'cycle', every: hourly, times: 3 } } as const;
      const definition =
        kind === 'start'
          ? process('S>N>E', { S: { trigger } }, {})
          : process('S>A>E T>N>E', { T: { kind, attachedTo: 'A', interrupting: false, trigger } });
      const url = await server().createDatabase();
      const counts = [];
      for (const hours of [0, 2.1, 2.2, 10, 20]) {
        const app = await open(url, definition);
        if (hours === 0 && kind === 'boundary') await started(app);
        app.clock.advance(hours * hour);
        await app.jobs.runDue();
        counts.push(await notes(app));
      }
      expect(counts).toEqual([0, 2, 2, 3, 3]);
    },
  );

  test('the inbox finds the few tasks that a rule allows among many, with or without SQL for the rule', async () => {
    const rule = async (_: Context, workload: Entity | null) => (await workload!.$get('text')) === 'mine';
    const rows = async (_: Context, alias: string) => ({ yes: q.binary(q.path(`${alias}.text`), '=', q.value('mine')), no: false });
    const url = await server().createDatabase();
    const expected: string[] = [];
    for (const guard of [{ rule, rows }, { rule }]) {
      const app = await open(
        url,
        { ...process('S>A>E'), access: { start: {}, tasks: { A: guard } } },
        { principal: { entity: 'Note', credentials: [] } },
      );
      await app.transaction(async (cx) => {
        for (let index = 0; index < (guard.rows ? 450 : 0); index++) {
          const workload = await note(cx, index % 110 === 5 ? 'mine' : 'theirs');
          if (index % 110 === 5) expected.push(workload.id);
          await processes.start(cx, 'P', workload);
        }
      });
      const first = await app.transaction((cx) => visibleTasks(cx, { assignee: '', after: '', limit: 3 }));
      const rest = await app.transaction((cx) => visibleTasks(cx, { assignee: '', after: first[2]!.id, limit: 3 }));
      expect([...first, ...rest].map(({ workload }) => workload)).toEqual(expected);
    }
  });
});

test('a monthly timer keeps its day, and an endless one does not make up for lost time', () => {
  const monthly = { months: 1, days: 0, milliseconds: 0 };
  const january = new Date(2031, 0, 31, 9).getTime();
  expect([1, 2].map((times) => new Date(later(january, monthly, times)))).toEqual([new Date(2031, 1, 28, 9), new Date(2031, 2, 31, 9)]);
  const endless = { kind: 'cycle', every: hourly } as const;
  expect(nextFiring(endless, firstFiring(endless, january), january + 100.5 * hour)?.due).toBe(january + 101 * hour);
  expect(firstFiring({ kind: 'date', at: '2031-01-31' }, 0).due).toBe(new Date(2031, 0, 31).getTime());
});
