import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { Diagnostics } from '@modelwright/core';
import { generateSources } from '@modelwright/generator';
import { analyse } from '../../src/project/analyse.ts';
import { discover } from '../../src/project/discover.ts';
import { repository } from './cli.ts';

/** The files beneath a folder of the repository, but for hidden ones. */
export const filesIn = (path: string): Record<string, string> =>
  Object.fromEntries(
    readdirSync(join(repository, path), { recursive: true, encoding: 'utf8' })
      .filter((name) => !name.startsWith('.') && statSync(join(repository, path, name)).isFile())
      .map((name) => [name, readFileSync(join(repository, path, name), 'utf8')]),
  );

/** Checks a project in this process and, if it has no errors, generates it. */
export async function checkAndGenerate(folder: string) {
  const diagnostics = new Diagnostics();
  const { application, processes, mocks } = await analyse(discover(folder), diagnostics);
  const sources =
    application && diagnostics.errorCount === 0 ? generateSources(application, { modelFolder: folder, diagnostics, processes }) : undefined;
  return { found: diagnostics.list(), errors: diagnostics.list().filter(({ severity }) => severity === 'error'), sources, mocks };
}
