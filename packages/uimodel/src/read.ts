import { readSource, type Diagnostics, type SourceFile, type Span } from '@modelwright/core';
import { spanOf } from '@modelwright/core/syntax';
import type * as ast from './generated/ast.ts';
import { parseUimodel } from './parse.ts';

export interface ParsedFile {
  readonly file: SourceFile;
  readonly tree: ast.UiFile;
}

export interface Uimodels {
  readonly files: readonly ParsedFile[];
  readonly views: readonly { readonly name: string; readonly span: Span }[];
}

export function viewsOf({ roots }: ast.UiFile): ast.View[] {
  return roots.flatMap((root) => (root.$type === 'View' ? [root] : root.$type === 'ViewSet' ? root.views : []));
}

/** Parses files, given as paths or as text. One with a syntax error is left out. */
export function readUimodels(sources: readonly (string | SourceFile)[], diagnostics: Diagnostics): Uimodels {
  const files = sources.flatMap((source): ParsedFile[] => {
    const file = typeof source === 'string' ? readSource(source, diagnostics) : source;
    const tree = file && parseUimodel(file, diagnostics);
    return file && tree ? [{ file, tree }] : [];
  });
  return {
    files,
    views: files.flatMap(({ file, tree }) => viewsOf(tree).map((view) => ({ name: view.name, span: spanOf(file, view, 'name') }))),
  };
}
