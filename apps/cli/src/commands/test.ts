import type { Command } from 'commander';
import { ModelErrors } from '../project/model-errors.ts';
import { placesOf } from '../project/traces.ts';

export function addTest(program: Command): void {
  program
    .command('test')
    .description("run the application's test blocks, each on a fresh database")
    .argument('[project]', 'a folder, or a main .app file', '.')
    .option('--db <url>', 'postgres://… or mysql://…: a server on which to make those databases (default: SQLite)')
    .action(test);
}

async function test(path: string, { db }: { readonly db?: string }): Promise<void> {
  const { loadProject } = await import('../project/load.ts');
  const { runtime, definition, tests, settings } = await loadProject(path);
  if (tests.length === 0) console.error(`${path} has no test blocks.`);
  let failed = 0;
  for await (const { name, assertions, failure } of runtime.runTests(definition, tests, { ...settings, databaseUrl: db })) {
    if (failure instanceof runtime.SetupError) throw failure;
    console.log(`${failure === undefined ? 'ok  ' : 'FAIL'} ${name} (${assertions} ${assertions === 1 ? 'assertion' : 'assertions'})`);
    if (failure === undefined) continue;
    failed++;
    console.log(describe(failure).replace(/^/gm, '     '));
  }
  console.log(`${tests.length - failed} passed, ${failed} failed`);
  if (failed > 0) throw new ModelErrors();
}

/** The message, and of the stack only the lines in the project. */
function describe(failure: unknown): string {
  if (!(failure instanceof Error)) return String(failure);
  if (failure.name === 'AssertionFailure') return failure.message;
  return [failure.message, ...placesOf(failure).map(({ path, line, column }) => `  at ${path}:${line}:${column}`)].join('\n');
}
