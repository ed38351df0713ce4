import { setTimeout } from 'node:timers/promises';
import { App, type AppOptions } from '../app.ts';
import { Context } from '../context.ts';
import type { AppDefinition } from '../definition.ts';
import { markAsTest } from '../process/library.ts';
import { listen } from '../web/server.ts';
import { webdriver } from '../webdriver/index.ts';
import { assertionCount } from './assertions.ts';
import { withScratchDatabase } from './scratch-database.ts';

/** A model's `test` block. */
export interface Test {
  readonly name: string;
  run(cx: Context): Promise<void>;
}

export interface TestResult {
  readonly name: string;
  /** How many assertions ran. */
  readonly assertions: number;
  readonly failure?: unknown;
}

/** Runs each test on a database of its own, with the application being served for a browser to visit. */
export async function* runTests(definition: AppDefinition, tests: readonly Test[], options: AppOptions): AsyncGenerator<TestResult> {
  try {
    for (const test of tests) {
      yield await withScratchDatabase(options.databaseUrl, (databaseUrl) => runTest(definition, test, { ...options, databaseUrl }));
    }
  } finally {
    await webdriver.quit();
  }
}

async function runTest(definition: AppDefinition, test: Test, options: AppOptions): Promise<TestResult> {
  const app = await App.open(definition, options);
  // Jobs fall due by the time that the test sleeps, not by how slow the machine or the browser is.
  app.clock.stop();
  webdriver.hooks.pause = async (milliseconds) => {
    app.clock.resume();
    await setTimeout(milliseconds);
    app.clock.stop();
  };
  const server = await listen(app, { port: 0, host: '127.0.0.1' });
  const cx = new Context(app);
  markAsTest(cx);
  webdriver.hooks.origin = app.origin;
  // The server must see what the test has done, and the test must not keep it from writing.
  webdriver.hooks.beforeRequest = () => cx.work.commit({ validate: false });
  webdriver.hooks.afterRequest = () => cx.work.refresh();
  try {
    await test.run(cx);
    return { name: test.name, assertions: assertionCount(cx) };
  } catch (failure) {
    return { name: test.name, assertions: assertionCount(cx), failure };
  } finally {
    await webdriver.closeAll();
    await cx.work.close();
    await server.close();
    await app.close();
  }
}
