import { Diagnostics, SourceStore, UsageError } from '@modelwright/core';
import type { AppDefinition } from '@modelwright/runtime';
import { hasMockData, seedOnStart } from '../seed/on-start.ts';
import { evaluate } from './bundle.ts';
import { readCache, writeCache } from './cache.ts';
import type { ProjectFiles } from './discover.ts';
import type { Project } from './load.ts';
import { discoverApplication, settingsOf } from './settings.ts';

export interface ServeOptions {
  readonly port: string;
  readonly host: string;
  readonly db?: string;
  readonly seed: boolean;
}

interface Prepared {
  readonly definition: AppDefinition;
  /** Gives the project with its models, which only seeding needs. */
  readonly forSeeding?: () => Promise<Project>;
}

/** The `run` command. */
export async function serveProject(path: string, options: ServeOptions): Promise<void> {
  const runtime = await import('@modelwright/runtime');
  const port = runtime.portNumber(options.port);
  const files = discoverApplication(path);
  const { definition, forSeeding } = (await fromCache(path, files)) ?? (await fromModels(path, files));
  const app = await runtime.App.open(definition, { ...settingsOf(files.folder), databaseUrl: options.db });
  try {
    const seed = forSeeding && (async (): Promise<void> => (await import('../seed/database.ts')).seedDatabase(await forSeeding(), app));
    await seedOnStart(app, options.seed ? seed : undefined);
  } catch (error) {
    await app.close();
    throw error;
  }
  await runtime.serveUntilStopped(app, { port, host: options.host });
}

async function fromCache(path: string, files: ProjectFiles): Promise<Prepared | undefined> {
  const cached = readCache(files);
  // A package that a native module imports may have moved.
  const compiled = cached && (await evaluate(cached.bundle, files.folder).catch(() => undefined));
  if (!cached || !compiled) return undefined;
  process.stderr.write(cached.warnings);
  const forSeeding = async (): Promise<Project> => {
    const [{ tryToGenerate }, { projectOf }] = await Promise.all([import('./generate.ts'), import('./load.ts')]);
    const generated = await tryToGenerate(files, new Diagnostics(), {});
    if (!generated) throw new UsageError(`The models in ${path} changed while the application was starting. Start it again.`);
    return projectOf(generated, compiled);
  };
  return { definition: compiled.definition, forSeeding: cached.hasMockData ? forSeeding : undefined };
}

async function fromModels(path: string, files: ProjectFiles): Promise<Prepared> {
  const store = new SourceStore();
  const project = await (await import('./load.ts')).loadProject(path, { store });
  const { bundle, warnings, definition, models, nativeFiles } = project;
  writeCache(files, [...store.inputs, ...nativeFiles], { bundle, warnings, hasMockData: hasMockData(models) });
  return { definition, forSeeding: hasMockData(models) ? async () => project : undefined };
}
