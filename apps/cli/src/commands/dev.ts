import type { Command } from 'commander';
import type { ServeOptions } from '../project/serve.ts';
import { withServeOptions } from './run.ts';

export function addDev(program: Command): void {
  withServeOptions(program.command('dev'))
    .description('serve the application, and reload it and the browser at every save')
    .action(async (path: string, options: ServeOptions) => (await import('../dev/index.ts')).develop(path, options));
}
