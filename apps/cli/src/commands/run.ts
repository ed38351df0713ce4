import type { Command } from 'commander';
import type { ServeOptions } from '../project/serve.ts';

export function addRun(program: Command): void {
  withServeOptions(program.command('run'))
    .description('generate the application, seed a new database, and serve it')
    .action(async (path: string, options: ServeOptions) => (await import('../project/serve.ts')).serveProject(path, options));
}

export function withServeOptions(command: Command): Command {
  return command
    .argument('[project]', 'a folder, or a main .app file', '.')
    .option('--port <number>', '0 picks a free one', '8080')
    .option('--host <address>', 'the address to listen on', '127.0.0.1')
    .option('--db <url>', 'sqlite:PATH, sqlite::memory:, postgres://… or mysql://… (default: SQLite in .modelwright/)')
    .option('--no-seed', 'leave a new database empty');
}
