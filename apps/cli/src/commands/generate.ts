import { statSync } from 'node:fs';
import { join } from 'node:path';
import { UsageError } from '@modelwright/core';
import type { Command } from 'commander';
import { runtimeSourceFolder } from '../installation.ts';

export function addGenerate(program: Command): void {
  program
    .command('generate')
    .description('write the application as a project that runs without Modelwright')
    .argument('[project]', 'a folder, or a main .app file', '.')
    .requiredOption('--out <folder>', 'where to write it; files of yours there are kept')
    .action(generate);
}

async function generate(path: string, { out }: { readonly out: string }): Promise<void> {
  if (statSync(out, { throwIfNoEntry: false })?.isDirectory() === false) throw new UsageError(`${out} is a file. Name a folder for --out.`);
  const [{ generateProject }, { standaloneFiles, writeFiles }] = await Promise.all([
    import('../project/generate.ts'),
    import('@modelwright/generator'),
  ]);
  const { files, models, sources } = await generateProject(path);
  const project = await standaloneFiles(models.application, { runtimeFolder: runtimeSourceFolder, modelFolder: files.folder });
  for (const kept of writeFiles(out, new Map([...project, ...sources]))) {
    console.error(
      `Kept your ${join(out, kept)}. The generated version differs, and is beside it with .new added: merge them, or delete yours.`,
    );
  }
  console.error(`Generated ${out}. To start it: cd ${out} && npm install && npm start`);
}
