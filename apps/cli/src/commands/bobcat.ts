import { statSync } from 'node:fs';
import { Diagnostics, UsageError } from '@modelwright/core';
import type { Command } from 'commander';
import { ModelErrors } from '../project/model-errors.ts';
import { formatText, wantsColour } from '../report/text.ts';
import { parseSeed } from '../seed/arguments.ts';

interface BobcatOptions {
  readonly output: string;
  readonly dictionaries?: string;
  readonly stdout?: boolean;
  readonly check?: boolean;
  readonly metadata: boolean;
  readonly flatten?: boolean;
  readonly splitOutput?: boolean;
  readonly seed?: number;
  readonly now?: string;
}

export function addBobcat(program: Command): void {
  program
    .command('bobcat')
    .description('generate JSON from a bobcat .lang file')
    .argument('<file>', 'the entities and their generate statements')
    .option('-o, --output <file>', 'where to write; - is the standard output', 'entities.json')
    .option('-d, --dictionaries <folder>', "custom dictionaries (default: the file's folder)")
    .option('--stdout', 'the same as -o -')
    .option('-c, --check', 'only check the file')
    .option('-m, --no-metadata', 'leave out $type and $extends')
    .option('-f, --flatten', 'one flat array, with nested entities linked by their ids')
    .option('-s, --split-output', 'a flat file for each type, named <output>-<type>.json')
    .option('--seed <number>', 'the same seed gives the same data (default: random)', parseSeed)
    .option('--now <date>', 'the value of NOW (default: the present)')
    .action(bobcat);
}

async function bobcat(file: string, options: BobcatOptions): Promise<void> {
  const { dictionaries, metadata, flatten, splitOutput: split, seed = Math.floor(Math.random() * 2 ** 47) } = options;
  if (!statSync(file, { throwIfNoEntry: false })?.isFile()) throw new UsageError(`There is no file ${file}.`);
  if (dictionaries !== undefined && !statSync(dictionaries, { throwIfNoEntry: false })?.isDirectory())
    throw new UsageError(`There is no folder ${dictionaries}.`);
  const [{ checkBobcat, writeProgram }, { instantOf, withProgress }] = await Promise.all([
    import('@modelwright/bobcat'),
    import('../seed/progress.ts'),
  ]);
  const now = instantOf(options.now);
  const diagnostics = new Diagnostics();
  const [checked] = await checkBobcat([file], diagnostics, { dictionaries, now });
  process.stderr.write(formatText(diagnostics.list(), { colour: wantsColour(process.stderr) }));
  if (!checked) throw new ModelErrors();
  if (options.check) return console.error('Syntax OK');
  const output = options.stdout ? '-' : options.output;
  await withProgress((progress) =>
    writeProgram(checked, { output, metadata, flatten, split, seed, now, progress: (...step) => progress.step(...step) }),
  );
}
