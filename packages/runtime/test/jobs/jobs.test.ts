import { expect, onTestFinished, test, vi } from 'vitest';
import { App } from '../../src/app.ts';
import type { Context } from '../../src/context.ts';
import type { AppDefinition } from '../../src/definition.ts';
import { cancel, enqueue, scheduleTasks, type NewJob } from '../../src/jobs/index.ts';
import { withTable } from '../../src/jobs/table.ts';
import { entity } from '../persistence/harness.ts';
import { onEachDatabase } from '../persistence/servers.ts';

const Note = entity('Note', { text: { type: 'String' } });

async function open(databaseUrl: string, more: Partial<AppDefinition> = {}) {
  const definition = { name: 'jobs', entities: [Note], pages: [], templates: [], ...more };
  const app = await App.open(definition, { folder: '.', databaseUrl, ini: '', log: () => undefined });
  onTestFinished(() => app.close());
  return app;
}

async function note(cx: Context, text: string) {
  const made = await cx.work.create(Note);
  await made.$set('text', text);
  cx.work.save(made);
}

const notes = (app: App) => app.transaction(async (cx) => Promise.all((await cx.work.all(Note)).map((each) => each.$get('text'))));
const rows = (app: App) => withTable(app, (db) => db.selectFrom('_job').selectAll().execute());
const add = (app: App, job: Partial<NewJob>) => app.transaction((cx) => enqueue(cx, { kind: 'note', ...job }));

/** A handler that stops halfway until it is let go. */
function stalling(app: App, text: string) {
  const gate = { reached: false, release: () => {} };
  const released = new Promise<void>((resolve) => (gate.release = resolve));
  app.jobs.handle('note', {
    async run(cx) {
      gate.reached = true;
      await released;
      await note(cx, text);
    },
  });
  return gate;
}

onEachDatabase((server) => {
  test('a job exists only if its transaction commits, and runs when it is due', async () => {
    const app = await open(await server().createDatabase());
    app.jobs.handle('note', { run: note });
    const failing = app.transaction(async (cx) => {
      await enqueue(cx, { kind: 'note', payload: 'lost' });
      throw new Error('no');
    });
    await expect(failing).rejects.toThrow('no');
    await add(app, { payload: 'later', due: app.clock.now() + 60_000 });
    await add(app, { payload: 'now' });
    await add(app, { kind: 'unknown here' });
    await app.jobs.runDue();
    expect(await notes(app)).toEqual(['now']);
    app.clock.advance(60_000);
    await app.jobs.runDue();
    expect(await notes(app)).toEqual(['now', 'later']);
    expect(await rows(app)).toMatchObject([{ kind: 'unknown here', attempts: 0 }]);
  });

  test('a key replaces, keeps or cancels, also from within its own job', async () => {
    const app = await open(await server().createDatabase());
    app.jobs.handle<string>('note', {
      async run(cx, text) {
        await note(cx, text);
        if (text === 'second') await enqueue(cx, { kind: 'note', key: 'a', payload: 'again' });
        else await cancel(cx, 'a');
      },
    });
    await add(app, { key: 'a', payload: 'first' });
    await add(app, { key: 'a', payload: 'second' });
    await add(app, { key: 'a', payload: 'third', keepExisting: true });
    await add(app, { key: 'b', payload: 'cancelled' });
    await app.transaction((cx) => cancel(cx, 'b'));
    await app.jobs.runDue();
    expect(await notes(app)).toEqual(['second', 'again']);
    expect(await rows(app)).toEqual([]);
  });

  test('a failing job keeps nothing, backs off, and is given up', async () => {
    const app = await open(await server().createDatabase());
    const attempts: number[] = [];
    app.jobs.handle('note', {
      maxAttempts: 3,
      async run(cx, _, job) {
        attempts.push(job.attempt);
        await note(cx, 'half');
        await cx.work.flush();
        throw new Error('broken');
      },
      giveUp: (cx, _, error) => note(cx, String(error)),
    });
    app.jobs.handle('bare', { maxAttempts: 1, run: () => Promise.reject(new Error('kept')) });
    await add(app, {});
    await add(app, { kind: 'bare' });
    for (const [wait, expected] of [
      [0, [1]],
      [2000, [1, 2]],
      [2000, [1, 2]],
      [6000, [1, 2, 3]],
      [1e9, [1, 2, 3]],
    ] as const) {
      app.clock.advance(wait);
      await app.jobs.runDue();
      expect(attempts).toEqual(expected);
    }
    expect(await notes(app)).toEqual(['Error: broken']);
    expect(await rows(app)).toMatchObject([{ kind: 'bare', attempts: 1, error: 'kept' }]);
  });

  test('each job runs once, however many instances work', async () => {
    const url = await server().createDatabase();
    const apps = [await open(url), await open(url), await open(url)] as const;
    const texts = Array.from({ length: 30 }, (_, index) => String(index));
    const run = vi.fn(note);
    for (const app of apps) app.jobs.handle('note', { run });
    await apps[0].transaction(async (cx) => {
      for (const payload of texts) await enqueue(cx, { kind: 'note', payload });
    });
    await Promise.all(apps.map((app) => app.jobs.runDue()));
    expect(run).toHaveBeenCalledTimes(30);
    expect((await notes(apps[0])).sort()).toEqual(texts.sort());
  });

  test('another instance takes over when a lease runs out, and the first can no longer commit', async () => {
    const url = await server().createDatabase();
    const [stuck, other] = [await open(url), await open(url)];
    const gate = stalling(stuck, 'stuck');
    other.jobs.handle('note', { run: note });
    await add(stuck, { payload: 'other' });
    const draining = stuck.jobs.runDue();
    await vi.waitUntil(() => gate.reached, 10_000);
    await other.jobs.runDue();
    expect(await notes(other)).toEqual([]);
    other.clock.advance(61_000);
    await other.jobs.runDue();
    gate.release();
    await draining;
    expect(await notes(other)).toEqual(['other']);
  });

  test('a recurring task runs once a period on all instances together, whether it fails or not', async () => {
    const url = await server().createDatabase();
    const apps = [await open(url), await open(url)];
    let runs = 0;
    const run = async (cx: Context) => {
      await note(cx, `run ${++runs}`);
      if (runs === 2) throw new Error('broken');
      cx.discard = runs === 3;
    };
    const schedule = (every: number) => Promise.all(apps.map((app) => scheduleTasks(app, [{ name: 'tick', every: () => every, run }])));
    const runsAfter = async (minutes: number) => {
      for (const app of apps) app.clock.advance(minutes * 60_000);
      await Promise.all(apps.map((app) => app.jobs.runDue()));
      return runs;
    };
    await schedule(3_600_000);
    expect(await runsAfter(50)).toBe(0);
    // A restart does not begin the wait anew.
    await schedule(3_600_000);
    expect([await runsAfter(10), await runsAfter(30), await runsAfter(30), await runsAfter(60)]).toEqual([1, 1, 2, 3]);
    expect(await runsAfter(600)).toBe(4);
    await schedule(60_000);
    expect(await runsAfter(1)).toBe(5);
    expect(await notes(apps[0])).toEqual(['run 1', 'run 4', 'run 5']);
    await expect(schedule(0)).rejects.toThrow("'invoke tick' is 0 milliseconds");
  });

  test('the worker takes new jobs, and stopping waits for them', async () => {
    const app = await open(await server().createDatabase());
    const gate = stalling(app, 'finished');
    app.jobs.start();
    await add(app, {});
    await vi.waitUntil(() => gate.reached, 10_000);
    const stopping = app.jobs.stop();
    setTimeout(gate.release, 20);
    await stopping;
    expect(await notes(app)).toEqual(['finished']);
  });
});
