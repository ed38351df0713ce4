import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join, sep } from 'node:path';
import { UsageError, type Application } from '@modelwright/core';
import { clientIndex, clientModel } from '../sync/client.ts';
import { templatesFolder } from '../templates-folder.ts';
import { libraryFolders, staticFolders } from './libraries.ts';
import { nativeFolders } from './natives.ts';
import type { Files } from './sources.ts';

export interface StandaloneOptions {
  /** The runtime's package: its `package.json` and `src`. */
  readonly runtimeFolder: string;
  readonly modelFolder: string;
}

/** What an application serves or reads from its folder when it runs. */
const projectFiles = [...staticFolders, 'favicon.ico', 'application.ini', ...nativeFolders];

/** Everything that makes the generated sources a project of their own. */
export async function standaloneFiles(application: Application, { runtimeFolder, modelFolder }: StandaloneOptions): Promise<Files> {
  const { default: handlebars } = await import('handlebars');
  const runtime = JSON.parse(readFileSync(join(runtimeFolder, 'package.json'), 'utf8')) as { dependencies: Record<string, string> };
  const dependencies = Object.entries({ ...runtime.dependencies, ...projectPackages(modelFolder) }).map(([name, version]) => ({
    name,
    version,
  }));
  const values = {
    name: application.name,
    packageName:
      application.name
        .toLowerCase()
        .replace(/[^a-z\d.-]+/g, '-')
        .replace(/^[.-]+/, '') || 'app',
    dependencies: dependencies.filter(({ name }) => !name.startsWith('@types/')),
    typePackages: dependencies.filter(({ name }) => name.startsWith('@types/')),
  };

  const files: Files = new Map();
  for (const [path, template] of filesIn(templatesFolder, '')) {
    // npm leaves a file called .gitignore out of a package, so those templates spell the dot.
    files.set(
      path.replace(/\.hbs$/, '').replace(/^dot-/, '.'),
      handlebars.compile(template.toString(), { noEscape: true, strict: true })(values),
    );
  }
  for (const [path, content] of filesIn(join(runtimeFolder, 'src'), '')) files.set(`runtime/${path}`, content);
  if (application.synchronized?.length) {
    for (const [path, content] of filesIn(join(runtimeFolder, 'src', 'sync'), 'client')) files.set(path, content);
    files.set('client/model.ts', clientModel(application, application.synchronized)).set('client/index.ts', clientIndex);
  }
  const libraryFiles = libraryFolders(application, modelFolder).flatMap((folder) => staticFolders.map((name) => join(folder, name)));
  for (const [path, content] of [...projectFiles, ...libraryFiles].flatMap((name) => filesIn(modelFolder, name))) files.set(path, content);
  return files;
}

/** What the project's native classes import, and the types for it. The generated project brings its own build tools. */
function projectPackages(modelFolder: string): Record<string, string> {
  const path = join(modelFolder, 'package.json');
  if (!existsSync(path)) return {};
  try {
    const text = readFileSync(path, 'utf8').replace(/^\ufeff/, '');
    const { dependencies = {}, devDependencies = {} } = JSON.parse(text) as Record<string, Record<string, string> | undefined>;
    const wanted = [...Object.entries(dependencies), ...Object.entries(devDependencies).filter(([name]) => name.startsWith('@types/'))];
    return Object.fromEntries(wanted.filter(([name]) => !['modelwright', 'esbuild', 'typescript', '@types/node'].includes(name)));
  } catch (error) {
    throw new UsageError(`${path} cannot be read as JSON (${(error as Error).message}). Correct it, or remove it.`);
  }
}

/** The file at `path` in `root`, or all beneath it. */
function filesIn(root: string, path: string): [string, Buffer][] {
  const stats = statSync(join(root, path), { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return stats ? [[path.split(sep).join('/'), readFileSync(join(root, path))]] : [];
  return readdirSync(join(root, path))
    .sort()
    .filter((name) => !name.startsWith('.'))
    .flatMap((name) => filesIn(root, join(path, name)));
}
