import type { Application, Diagnostics, Process, SourceStore } from '@modelwright/core';
import type { WebdslOptions } from '@modelwright/webdsl';
import { analyseMocks, type Mocks } from './analyse-mocks.ts';
import { analyseProcesses } from './analyse-processes.ts';
import { analyseViews } from './analyse-views.ts';
import type { ProjectFiles } from './discover.ts';

export interface AnalyseOptions {
  readonly syntaxOnly?: boolean;
  /** `seed --auto` will fill what the mock files leave out. */
  readonly auto?: boolean;
  /** Holds unsaved text, and lets the next analysis reuse the trees of unchanged files. */
  readonly store?: SourceStore;
}

/** What a project's models mean. Parts are absent where the project has none, and unreliable after an error. */
export interface Models {
  readonly application?: Application;
  readonly processes?: readonly Process[];
  readonly mocks?: Mocks;
}

/** Checks all languages of a project together. A language is loaded only if the project has a file of it. */
export async function analyse(files: ProjectFiles, diagnostics: Diagnostics, options: AnalyseOptions = {}): Promise<Models> {
  const { store, ...rest } = options;
  if (store) return store.use(() => analyse(files, diagnostics, rest));
  const application = await analyseViews(files, diagnostics, options, (views) => analyseWebdsl(files, diagnostics, { ...options, views }));
  const processes = await analyseProcesses(files, diagnostics, { ...options, application });
  const mocks = await analyseMocks(files, diagnostics, { ...options, application });

  return { application, processes, mocks };
}

async function analyseWebdsl(files: ProjectFiles, diagnostics: Diagnostics, options: WebdslOptions): Promise<Application | undefined> {
  const paths = files.withExtension('.app');
  if (paths.length === 0) return undefined;
  const { checkWebdsl } = await import('@modelwright/webdsl');
  const blips = options.syntaxOnly ? [] : files.withExtension('.blip');
  const processes = blips.length > 0 ? (await import('@modelwright/blip')).outlineProcesses(blips) : [];
  return checkWebdsl(paths, diagnostics, { ...options, processes });
}
