import { Diagnostics } from '@modelwright/core';
import type { Command } from 'commander';
import { discover } from '../project/discover.ts';
import { ModelErrors } from '../project/model-errors.ts';
import { formatText, wantsColour } from '../report/text.ts';

export function addFormat(program: Command): void {
  program
    .command('format')
    .description('lay out the models, and list the files that changed')
    .argument('[paths...]', 'folders or model files', ['.'])
    .option('--check', 'change nothing, and fail if a file would change')
    .action(format);
}

async function format(paths: string[], { check }: { readonly check?: boolean }): Promise<void> {
  const { formattedExtensions } = await import('../format/model.ts');
  const { formattedBytes, replaceFile } = await import('../format/files.ts');
  const files = new Set(paths.flatMap((path) => discover(path).withExtension(...formattedExtensions)));
  const diagnostics = new Diagnostics();
  let changed = 0;
  for (const file of files) {
    const bytes = await formattedBytes(file, diagnostics);
    if (!bytes) continue;
    if (!check) replaceFile(file, bytes);
    console.log(file);
    changed++;
  }
  process.stderr.write(formatText(diagnostics.list(), { colour: wantsColour(process.stderr) }));
  const faulty = new Set(diagnostics.list().map(({ span }) => span.file.path)).size;
  const counted = `${changed} of ${files.size} ${files.size === 1 ? 'file' : 'files'}`;
  const outcome = check ? `${counted} would change${changed > 0 ? '; run modelwright format' : ''}.` : `Changed ${counted}.`;
  console.error(faulty > 0 ? `${outcome} ${faulty} with errors ${faulty === 1 ? 'was' : 'were'} left alone.` : outcome);
  if (faulty > 0 || (check && changed > 0)) throw new ModelErrors();
}
