import type { Application, Diagnostics } from '@modelwright/core';
import type { Uimodels } from '@modelwright/uimodel';
import type { ProjectFiles } from './discover.ts';

/** The application with its views. They are pages of it, so it is checked between reading them and checking them. */
export async function analyseViews(
  files: ProjectFiles,
  diagnostics: Diagnostics,
  { syntaxOnly }: { readonly syntaxOnly?: boolean },
  analyseApplication: (views?: Uimodels['views']) => Promise<Application | undefined>,
): Promise<Application | undefined> {
  const paths = files.withExtension('.uimodel');
  if (paths.length === 0) return analyseApplication();
  const { lowerViews, readUimodels } = await import('@modelwright/uimodel');
  const uimodels = readUimodels(paths, diagnostics);
  const application = await analyseApplication(uimodels.views);
  // After a syntax error in the application, every entity would be reported as unknown.
  if (syntaxOnly || (!application && files.withExtension('.app').length > 0)) return application;
  const ui = lowerViews(uimodels, application, diagnostics, files.folder);
  return application && { ...application, ui };
}
