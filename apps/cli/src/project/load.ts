import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { Diagnostics, readSource, UsageError, type Application } from '@modelwright/core';
import { generateSources, type Files } from '@modelwright/generator';
import type { App, AppDefinition, Test } from '@modelwright/runtime';
import { formatText } from '../report/text.ts';
import { analyse, type AnalyseOptions, type Models } from './analyse.ts';
import { compile } from './compile.ts';
import { discover, type ProjectFiles } from './discover.ts';
import { ModelErrors } from './model-errors.ts';

export interface GeneratedProject {
  readonly files: ProjectFiles;
  readonly models: Models & { readonly application: Application };
  readonly sources: Files;
}

export interface Project extends GeneratedProject {
  readonly runtime: typeof import('@modelwright/runtime');
  readonly definition: AppDefinition;
  readonly tests: readonly Test[];
  /** What `App.open` needs to know of the project. */
  readonly settings: { readonly folder: string; readonly ini: string | undefined };
  open(options: { readonly db?: string }): Promise<App>;
}

/** Checks a project and generates its sources. Prints what is wrong, and goes on only if nothing is an error. */
export async function generateProject(path: string, options: AnalyseOptions = {}): Promise<GeneratedProject> {
  const files = discover(path);
  if (files.withExtension('.app').length === 0) throw new UsageError(`${path} has no .app file, so there is no application. Name its folder or main file.`);
  const diagnostics = new Diagnostics();
  const models = await analyse(files, diagnostics, options);
  const { application } = models;
  const sources = application && diagnostics.errorCount === 0 ? generateSources(application, { modelFolder: files.folder, diagnostics, processes: models.processes }) : undefined;
  process.stderr.write(formatText(diagnostics.list()));
  if (!application || !sources || diagnostics.errorCount > 0) throw new ModelErrors();
  return { files, models: { ...models, application }, sources };
}

/** The project as code in this process. */
export async function loadProject(path: string, options: AnalyseOptions = {}): Promise<Project> {
  const generated = await generateProject(path, options);
  const { folder } = generated.files;
  const [runtime, { definition, tests }] = await Promise.all([import('@modelwright/runtime'), compile(generated.sources, folder)]);
  const ini = join(folder, 'application.ini');
  const settings = { folder, ini: existsSync(ini) ? readSource(ini, new Diagnostics())?.text : undefined };
  return { ...generated, runtime, definition, tests, settings, open: ({ db }) => runtime.App.open(definition, { ...settings, databaseUrl: db }) };
}
