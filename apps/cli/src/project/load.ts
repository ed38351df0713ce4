import type { App } from '@modelwright/runtime';
import type { AnalyseOptions } from './analyse.ts';
import { evaluate, type Bundle, type Compiled } from './bundle.ts';
import { Compiler } from './compile.ts';
import { generateProject, type GeneratedProject } from './generate.ts';
import { ModelErrors } from './model-errors.ts';
import { NativeFaults } from './native-modules.ts';
import { settingsOf, type ProjectSettings } from './settings.ts';

export interface Project extends GeneratedProject, Compiled {
  readonly runtime: typeof import('@modelwright/runtime');
  readonly settings: ProjectSettings;
  open(options: { readonly db?: string }): Promise<App>;
}

export interface LoadedProject extends Project {
  readonly bundle: Bundle;
  /** The project's own TypeScript that went into the bundle. */
  readonly nativeFiles: readonly string[];
}

/** The project as code in this process. */
export async function loadProject(path: string, options: AnalyseOptions = {}): Promise<LoadedProject> {
  const deferredMaps = new Map<string, () => string>();
  const generated = await generateProject(path, { ...options, deferredMaps });
  const compiler = new Compiler(generated.files.folder);
  try {
    const bundle = await compiler.bundle(generated.sources, deferredMaps);
    const project = await projectOf(generated, await evaluate(bundle, generated.files.folder));
    return { ...project, bundle, nativeFiles: [...compiler.nativeFiles] };
  } catch (error) {
    if (!(error instanceof NativeFaults)) throw error;
    console.error(error.message);
    throw new ModelErrors();
  } finally {
    await compiler.close();
  }
}

export async function projectOf(generated: GeneratedProject, { definition, tests }: Compiled): Promise<Project> {
  const runtime = await import('@modelwright/runtime');
  const settings = settingsOf(generated.files.folder);
  return {
    ...generated,
    runtime,
    definition,
    tests,
    settings,
    open: ({ db }) => runtime.App.open(definition, { ...settings, databaseUrl: db }),
  };
}
