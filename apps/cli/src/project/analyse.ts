import type { Application, Diagnostics, Process } from '@modelwright/core';
import { analyseProcesses } from './analyse-processes.ts';
import type { ProjectFiles } from './discover.ts';

export interface AnalyseOptions {
  readonly syntaxOnly?: boolean;
}

/** What a project's models mean. Parts are absent where the project has none, and unreliable after an error. */
export interface Models {
  readonly application?: Application;
  readonly processes?: readonly Process[];
}

/** Checks all languages of a project together. A language is loaded only if the project has a file of it. */
export async function analyse(files: ProjectFiles, diagnostics: Diagnostics, options: AnalyseOptions = {}): Promise<Models> {
  const application = await analyseWebdsl(files, diagnostics, options);
  const processes = await analyseProcesses(files, diagnostics, { ...options, application });

  return { application, processes };
}

async function analyseWebdsl(files: ProjectFiles, diagnostics: Diagnostics, options: AnalyseOptions): Promise<Application | undefined> {
  const paths = files.withExtension('.app');
  if (paths.length === 0) return undefined;
  const { checkWebdsl } = await import('@modelwright/webdsl');
  return checkWebdsl(paths, diagnostics, options);
}
