import { Diagnostics } from '@modelwright/core';
import type { Command } from 'commander';
import { analyse } from '../project/analyse.ts';
import { discover } from '../project/discover.ts';
import { ModelErrors } from '../project/model-errors.ts';
import { formatText } from '../report/text.ts';

interface CheckOptions {
  readonly syntaxOnly?: boolean;
  readonly strict?: boolean;
}

export function addCheck(program: Command): void {
  program
    .command('check')
    .description('report everything that is wrong with the models')
    .argument('[paths...]', 'project folders or model files', ['.'])
    .option('--syntax-only', 'only parse')
    .option('--strict', 'fail on warnings too')
    .action(check);
}

async function check(paths: string[], options: CheckOptions): Promise<void> {
  const diagnostics = new Diagnostics();
  for (const files of paths.map(discover)) await analyse(files, diagnostics, options);
  const found = diagnostics.list();
  process.stdout.write(formatText(found));
  if (diagnostics.errorCount > 0 || (options.strict && found.some(({ severity }) => severity === 'warning'))) throw new ModelErrors();
}
