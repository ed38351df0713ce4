import { Diagnostics } from '@modelwright/core';
import { Option, type Command } from 'commander';
import { processExtensions } from '../project/analyse-processes.ts';
import { analyse } from '../project/analyse.ts';
import { discover, type ProjectFiles } from '../project/discover.ts';
import { ModelErrors } from '../project/model-errors.ts';
import { formats, printReport, type Format } from '../report/print.ts';

interface CheckOptions {
  readonly format: Format;
  readonly syntaxOnly?: boolean;
  readonly strict?: boolean;
}

export function addCheck(program: Command): void {
  program
    .command('check')
    .description('report everything that is wrong with the models')
    .argument('[paths...]', 'project folders or model files', ['.'])
    .addOption(new Option('--format <format>', 'how to print the diagnostics').choices(formats).default('text'))
    .option('--syntax-only', 'only parse')
    .option('--strict', 'fail on warnings too')
    .action((paths: string[], options: CheckOptions) => check(paths, options, program.version() ?? ''));
}

async function check(paths: string[], { format, syntaxOnly, strict }: CheckOptions, version: string): Promise<void> {
  const diagnostics = new Diagnostics();
  for (const files of projectsOf(paths)) await analyse(files, diagnostics, { syntaxOnly });
  const found = diagnostics.list();
  printReport(found, format, version);
  if (diagnostics.errorCount > 0 || (strict && found.some(({ severity }) => severity === 'warning'))) throw new ModelErrors();
}

/** Each path is a project, but process files that are named one by one, as by a shell's `*`, belong together. */
function projectsOf(paths: readonly string[]): ProjectFiles[] {
  const projects = paths.map((path) => discover(path));
  const loose = new Set(projects.filter((files) => files.single && files.withExtension(...processExtensions).length > 0));
  const [first] = loose;
  if (!first) return projects;
  const withExtension = (...extensions: string[]): string[] => [...loose].flatMap((files) => files.withExtension(...extensions));
  return [...projects.filter((files) => !loose.has(files)), { ...first, withExtension }];
}
