import { existsSync, readdirSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { closest, noteInput, readSource, type Diagnostics } from '@modelwright/core';
import type * as ast from '../generated/ast.ts';
import type { Macro } from './expand.ts';
import { WebdslParser, type ScannedFile } from './parser.ts';
import { is, type Token } from './tokens.ts';

let sharedParser: WebdslParser | undefined;
export const parser = (): WebdslParser => (sharedParser ??= new WebdslParser());

/** Reads the files at `paths` and all that they import, the application's own file first. Gives nothing after an error. */
export function loadModules(paths: readonly string[], diagnostics: Diagnostics): ast.Unit[] | undefined {
  const errorsBefore = diagnostics.errorCount;
  const macros = new Map<string, Macro>();
  const files = new Map<string, ScannedFile | undefined>();
  const scan = (path: string): ScannedFile | undefined => {
    const key = existsSync(path) ? realpathSync(path) : path;
    if (!files.has(key)) {
      const file = readSource(path, diagnostics);
      files.set(key, file && withinDepth(file, diagnostics, () => parser().scan(file, macros, diagnostics)));
    }
    return files.get(key);
  };

  const given = paths.flatMap((path) => scan(path) ?? []);
  const [main, ...rivals] = given.filter(({ tokens }) => is(tokens[0], 'application'));
  for (const { file, tokens } of rivals) {
    diagnostics.report('webdsl/several-applications', file.span(tokens[0]?.startOffset ?? 0), { other: main?.file.path ?? '' });
  }
  if (rivals.length > 0) return undefined;

  const ordered = new Set<ScannedFile>();
  const visit = (scanned: ScannedFile, folder: string): void => {
    if (ordered.has(scanned)) return;
    ordered.add(scanned);
    for (const token of pathsAfter(scanned.tokens, 'imports')) {
      for (const imported of resolveImport(scanned, token, folder, diagnostics).flatMap((path) => scan(path) ?? []))
        visit(imported, folder);
    }
  };
  for (const scanned of main ? [main, ...given] : given) visit(scanned, main ? dirname(main.file.path) : folderOfModule(scanned));

  const units = [...ordered].flatMap(
    (scanned) => withinDepth(scanned.file, diagnostics, () => parser().parse(scanned, macros, diagnostics)) ?? [],
  );
  return diagnostics.errorCount > errorsBefore ? undefined : units;
}

/** Reports a file's syntax errors, without reading what it imports. */
export function parseAlone(file: ScannedFile['file'], diagnostics: Diagnostics): void {
  const macros = new Map<string, Macro>();
  withinDepth(file, diagnostics, () => parser().parse(parser().scan(file, macros, diagnostics), macros, diagnostics));
}

function pathsAfter(tokens: readonly Token[], keyword: string): Token[] {
  return tokens.filter((token, index) => token.tokenType.name === 'PATH' && is(tokens[index - 1], keyword));
}

/** `module shop/cart` in `x/shop/cart.app` belongs to an application in `x`. */
function folderOfModule({ file, tokens }: ScannedFile): string {
  const name = pathsAfter(tokens, 'module')[0]?.image ?? '';
  const fits = join(existsSync(file.path) ? realpathSync(file.path) : file.path).endsWith(join('/', `${name}.app`));
  return join(dirname(file.path), ...(fits ? name.split('/').slice(1) : []).map(() => '..'));
}

function resolveImport({ file }: ScannedFile, token: Token, folder: string, diagnostics: Diagnostics): string[] {
  const path = join(folder, `${token.image}.app`);
  noteInput(path);
  if (existsSync(path)) return [path];
  // WebDSL generates its synchronization framework into this module. Here it is part of the runtime.
  if (token.image === 'webservices/services/interface') return [];
  const beside = isFolder(dirname(path))
    ? readdirSync(dirname(path))
        .filter((name) => name.endsWith('.app'))
        .sort()
    : [];
  if (token.image.endsWith('*') && beside.length > 0) return beside.map((name) => join(dirname(path), name));
  const suggestion = closest(basename(path), beside)?.replace(/\.app$/, '');
  diagnostics.report('webdsl/missing-import', file.span(token.startOffset, token.endOffset + 1), { name: token.image, path, suggestion });
  return [];
}

function isFolder(path: string): boolean {
  return existsSync(path) && statSync(path).isDirectory();
}

/** Turns a stack overflow into a diagnostic. */
export function withinDepth<Result>(file: ScannedFile['file'], diagnostics: Diagnostics, work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    diagnostics.report('syntax/too-deep', file.span(0), {});
    // Langium's parser keeps the nodes that it was building.
    sharedParser = undefined;
    return undefined;
  }
}
