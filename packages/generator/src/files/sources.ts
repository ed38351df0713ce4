import { basename, relative, sep } from 'node:path';
import type { Application, Diagnostics, Process, SourceFile, Template } from '@modelwright/core';
import { Names } from '../code/names.ts';
import { Marks } from '../code/source-map.ts';
import { arrayLiteral } from '../code/text.ts';
import { appDefinition } from '../emit/definition.ts';
import { entityClass } from '../emit/entities.ts';
import { functionDeclaration, globalDeclaration, requestVariableDeclaration, serviceDeclaration, testObject } from '../emit/functions.ts';
import { processDeclarations } from '../emit/processes.ts';
import { Scope } from '../emit/scope.ts';
import { exportName, templateDeclaration, templateHead } from '../emit/templates.ts';
import { ruleFiles, viewDeclaration } from '../emit/views.ts';
import { Program } from '../program.ts';
import { libraryFolders } from './libraries.ts';
import { nativeDeclarations } from './natives.ts';

/** Files by their path from the project's root, with `/` between folders. */
export type Files = Map<string, string | Uint8Array>;

/** A file of pages or templates whose text is written only when it is asked for. */
export interface DeferredFile {
  /** By the name of each export, the members under which the runtime lists it. One that it lacks is `undefined`. */
  readonly heads: ReadonlyMap<string, object>;
  /** Adds the file's map to `deferredMaps`. */
  text(): string;
}

export interface SourceOptions {
  /** Source maps name models by their path from here, so the output is the same wherever the project lies. */
  readonly modelFolder: string;
  readonly diagnostics: Diagnostics;
  readonly processes?: readonly Process[];
  /** If given, no source map is among the files. This gets, for each file, a function that makes its map. */
  readonly deferredMaps?: Map<string, () => string>;
  /** If given with `deferredMaps`, this gets the files of pages and templates, unless the application has native classes. */
  readonly deferredFiles?: Map<string, DeferredFile>;
}

/** The application as TypeScript under `src/`, with source maps. `src/app.ts` exports its `definition`, `src/tests.ts` its `tests`. */
export function generateSources(application: Application, options: SourceOptions): Files {
  const program = new Program(application, options.diagnostics);
  const files: Files = new Map();
  const embedded = new Set<SourceFile>();
  const modelPath = (file: SourceFile): string => relative(options.modelFolder, file.path).split(sep).join('/');

  // Only the written code tells which native classes must be there.
  const deferredFiles = application.nativeClasses.length === 0 ? options.deferredFiles : undefined;

  function write(path: string, declarations: (scope: Scope) => string[], ownClass?: string): string {
    const scope = new Scope(program, path, ownClass);
    const body = declarations(scope);
    const marked = [scope.importLines().join('\n'), ...body].filter(Boolean).join('\n\n') || 'export {};';
    const up = '../'.repeat(path.split('/').length);
    const map = (): string => scope.marks.map(marked, basename(path), { pathOf: (file) => `${up}models/${modelPath(file)}`, embedded });
    const { deferredMaps } = options;
    const text = `${Marks.strip(marked)}\n${deferredMaps ? '' : `//# sourceMappingURL=${basename(path)}.map\n`}`;
    files.set(`src/${path}`, text);
    if (deferredMaps) deferredMaps.set(`src/${path}`, map);
    else files.set(`src/${path}.map`, map());
    return text;
  }

  const each =
    <T>(items: readonly T[], declare: (scope: Scope, item: T) => string) =>
    (scope: Scope): string[] =>
      items.map((item) => scope.declaration(() => declare(scope, item)));

  /** A file for each name, and an index that loads them in order. */
  function writeFolder<T extends { readonly name: string }>(
    folder: string,
    items: readonly T[],
    writeFile: (path: string, group: readonly T[]) => void,
  ): void {
    // Windows reserves some file names, and ignores case, as macOS does.
    const names = new Names((name) => /^(index|con|prn|aux|nul|com\d|lpt\d)$/i.test(name), true);
    const byName = new Map<string, T[]>();
    for (const item of items) byName.set(item.name, [...(byName.get(item.name) ?? []), item]);
    for (const [name, group] of byName) writeFile(`${folder}/${names.of(name, name)}.ts`, group);
    files.set(
      `src/${folder}/index.ts`,
      [...byName.keys()].map((name) => `export * from './${names.of(name, name)}.ts';\n`).join('') || 'export {};\n',
    );
  }

  function writeTemplates(path: string, group: readonly Template[]): void {
    const text = (): string => write(path, each(group, templateDeclaration));
    if (!deferredFiles) return void text();
    deferredFiles.set(`src/${path}`, { text, heads: new Map(group.map((item) => [exportName(program, item), templateHead(item)])) });
  }

  // Entities import each other through their index, which has every parent before its children.
  const entities = application.entities.toSorted((a, b) => program.lineage(a.name).length - program.lineage(b.name).length);
  const isPage = ({ kind }: Template): boolean => kind === 'page';
  writeFolder('entities', entities, (path, group) => write(path, each(group, entityClass), group[0]?.name));
  writeFolder('pages', application.templates.filter(isPage), writeTemplates);
  writeFolder(
    'templates',
    application.templates.filter((template) => !isPage(template)),
    writeTemplates,
  );
  if (application.ui) {
    const rules: string[] = [];
    writeFolder('views', application.ui.views, (path, group) =>
      write(
        path,
        each(group, (scope, view) => viewDeclaration(scope, view, rules)),
      ),
    );
    for (const [name, text] of ruleFiles(rules, application.ui.ruleLibrary)) files.set(`src/views/xbase/${name}`, text);
  }
  write('functions.ts', each(application.functions, functionDeclaration));
  write('globals.ts', (scope) => [
    ...each(application.globals, globalDeclaration)(scope),
    ...each(application.requestVariables, requestVariableDeclaration)(scope),
  ]);
  write('services.ts', each(application.services, serviceDeclaration));
  const { processes = [] } = options;
  if (processes.length > 0) write('processes.ts', (scope) => processDeclarations(scope, processes));
  write('app.ts', (scope) => [appDefinition(scope, processes.length > 0, libraryFolders(application, options.modelFolder))]);
  write('tests.ts', (scope) => [
    `export const tests: ${scope.runtimeType('Test')}[] = ${arrayLiteral(each(application.tests, testObject)(scope))};`,
  ]);
  if (application.nativeClasses.length > 0) write('natives.ts', (scope) => nativeDeclarations(scope, options.modelFolder));
  return files;
}
