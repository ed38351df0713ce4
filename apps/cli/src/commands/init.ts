import { UsageError } from '@modelwright/core';
import type { Command } from 'commander';
import type { InitOptions } from '../init/index.ts';

export function addInit(program: Command): void {
  program
    .command('init')
    .description('make a small project, or one for the tables of a database')
    .argument('[folder]', 'where to make it; no file there is overwritten', '.')
    .option('--from-db <url>', 'a SQLite file, postgres://… or mysql://…; it is only read, and its rows are copied into the project')
    .option('--no-rows', 'with --from-db, copy no rows')
    .action(async (folder: string, options: InitOptions) => {
      if (!options.rows && options.fromDb === undefined) throw new UsageError('--no-rows goes with --from-db.');
      await (await import('../init/index.ts')).init(folder, options);
    });
}
