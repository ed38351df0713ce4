import { realpathSync } from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import { readSource, type Diagnostics, type SourceFile } from '@modelwright/core';
import { parseSource, spanOf } from '@modelwright/core/syntax';
import { isPlainFile } from '@modelwright/mock-data';
import { createDefaultCoreModule, createDefaultSharedCoreModule, EmptyFileSystem, inject, type LangiumParser } from 'langium';
import type * as ast from './generated/ast.ts';
import { BobcatGeneratedModule, BobcatGeneratedSharedModule } from './generated/module.ts';

export interface Located {
  readonly file: SourceFile;
  readonly node: ast.PrimaryKey | ast.Expression;
}

/** A file's statements, with those of each import in its place. */
export interface Script {
  readonly file: SourceFile;
  readonly statements: readonly Located[];
  /** The real paths of the files that it imports. */
  readonly imports: ReadonlySet<string>;
}

let parser: LangiumParser | undefined;

export function parseBobcat(file: SourceFile, diagnostics: Diagnostics): ast.Script | undefined {
  parser ??= inject(
    createDefaultCoreModule({ shared: inject(createDefaultSharedCoreModule(EmptyFileSystem), BobcatGeneratedSharedModule) }),
    BobcatGeneratedModule,
  ).parser.LangiumParser;
  return parseSource<ast.Script>(parser, file, diagnostics);
}

/** Gives nothing after a syntax error. A file that is imported twice is read once. */
export function loadScript(source: string | SourceFile, diagnostics: Diagnostics, followImports = true): Script | undefined {
  const main = typeof source === 'string' ? readSource(source, diagnostics) : source;
  if (!main) return undefined;
  const statements: Located[] = [];
  const imports = new Set<string>();
  const own = realPath(main.path);

  const load = (file: SourceFile | undefined): boolean => {
    const tree = file && parseBobcat(file, diagnostics);
    if (!file || !tree) return false;
    let complete = true;
    for (const node of tree.statements) {
      if (node.$type !== 'Import') statements.push({ file, node });
      else if (followImports && !follow(file, node)) complete = false;
    }
    return complete;
  };
  const follow = (file: SourceFile, node: ast.Import): boolean => {
    const written = (textOf(node.path) ?? node.path.slice(1, -1)).trim();
    const path = isAbsolute(written) ? written : join(dirname(file.path), written);
    if (!isPlainFile(path)) {
      diagnostics.report('bobcat/missing-import', spanOf(file, node, 'path'), { path });
      return false;
    }
    if (realPath(path) === own || imports.has(realPath(path))) return true;
    imports.add(realPath(path));
    return load(readSource(path, diagnostics));
  };
  return load(main) ? { file: main, statements, imports } : undefined;
}

export function realPath(path: string): string {
  return isPlainFile(path) ? realpathSync(path) : path;
}

/** Text is written as in JSON. Gives nothing if it has an escape that JSON lacks. */
export function textOf(token: string): string | undefined {
  try {
    return JSON.parse(token.replaceAll('\t', '\\t')) as string;
  } catch {
    return undefined;
  }
}
