import { Diagnostics, type Application } from '@modelwright/core';
import { generateSources, type Files, type SourceOptions } from '@modelwright/generator';
import { formatText, wantsColour } from '../report/text.ts';
import { analyse, type AnalyseOptions, type Models } from './analyse.ts';
import type { ProjectFiles } from './discover.ts';
import { ModelErrors } from './model-errors.ts';
import { discoverApplication } from './settings.ts';

export type GenerateOptions = AnalyseOptions & Pick<SourceOptions, 'deferredMaps' | 'deferredFiles'>;

export interface GeneratedProject {
  readonly files: ProjectFiles;
  readonly models: Models & { readonly application: Application };
  readonly sources: Files;
  /** As they are printed. */
  readonly warnings: string;
}

/** Checks a project and generates its sources. Gives nothing after an error. */
export async function tryToGenerate(
  files: ProjectFiles,
  diagnostics: Diagnostics,
  options: GenerateOptions,
): Promise<GeneratedProject | undefined> {
  const models = await analyse(files, diagnostics, options);
  const { application, processes } = models;
  if (!application || diagnostics.errorCount > 0) return undefined;
  const { deferredMaps, deferredFiles } = options;
  const sources = generateSources(application, { modelFolder: files.folder, diagnostics, processes, deferredMaps, deferredFiles });
  if (diagnostics.errorCount > 0) return undefined;
  return { files, models: { ...models, application }, sources, warnings: formatText(diagnostics.list()) };
}

/** Prints what is wrong, and goes on only if nothing is an error. */
export async function generateProject(path: string, options: GenerateOptions = {}): Promise<GeneratedProject> {
  const diagnostics = new Diagnostics();
  const generated = await tryToGenerate(discoverApplication(path), diagnostics, options);
  process.stderr.write(formatText(diagnostics.list(), { colour: wantsColour(process.stderr) }));
  if (!generated) throw new ModelErrors();
  return generated;
}
