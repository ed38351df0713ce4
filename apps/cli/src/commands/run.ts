import type { Command } from 'commander';

interface RunOptions {
  readonly port: string;
  readonly host: string;
  readonly db?: string;
  readonly seed: boolean;
}

export function addRun(program: Command): void {
  program
    .command('run')
    .description('generate the application, seed a new database, and serve it')
    .argument('[project]', 'a folder, or a main .app file', '.')
    .option('--port <number>', '0 picks a free one', '8080')
    .option('--host <address>', 'the address to listen on', '127.0.0.1')
    .option('--db <url>', 'sqlite:PATH, sqlite::memory:, postgres://… or mysql://… (default: SQLite in .modelwright/)')
    .option('--no-seed', 'leave a new database empty')
    .action(run);
}

async function run(path: string, options: RunOptions): Promise<void> {
  const port = (await import('@modelwright/runtime')).portNumber(options.port);
  const { loadProject } = await import('../project/load.ts');
  const project = await loadProject(path);
  const app = await project.open(options);
  try {
    await (await import('../seed/index.ts')).seedOnStart(project, app, options.seed);
  } catch (error) {
    await app.close();
    throw error;
  }
  await project.runtime.serveUntilStopped(app, { ...options, port });
}
