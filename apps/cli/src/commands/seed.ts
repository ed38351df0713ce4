import { Option, type Command } from 'commander';
import { parsePart, parseScale, parseSeed } from '../seed/arguments.ts';
import type { SeedOptions } from '../seed/session.ts';

export function addSeed(program: Command): void {
  program
    .command('seed')
    .description('put mock data into the database, or into files')
    .argument('[project]', "the project's folder or main .app file", '.')
    .addOption(new Option('--db <url>', 'sqlite:PATH, postgres://… or mysql://… (default: a file in .modelwright/)'))
    .option('--seed <number>', 'the same seed gives the same data', parseSeed, 1)
    .option('--now <date>', 'the date that relative dates start from (default: the present)')
    .option('--scale <factor>', 'multiply the numbers of rows', parseScale, 1)
    .option('--auto', 'infer data for whatever the mock files leave out')
    .option('--part <i/n>', 'make only one of n disjoint parts', parsePart)
    .option('--out <path>', 'write to a file, to a folder with a file for each entity, or to - instead')
    .addOption(
      new Option('--format <format>', "for --out (default: by the file's name, else ndjson)").choices(['ndjson', 'json', 'csv', 'sql']),
    )
    .action(async (path: string, options: SeedOptions) => (await import('../seed/command.ts')).seedCommand(path, options));
}
