import { readSource, type Diagnostics, type SourceFile } from '@modelwright/core';
import type { Entities, TablePlan } from '@modelwright/mock-data';
import { lowerFiles, type ParsedFile } from './lowering/index.ts';
import { parseEntitymock } from './parse.ts';

export { formatEntitymock } from './format.ts';
export { editorSyntax } from './editor/syntax.ts';

export interface EntitymockOptions {
  readonly syntaxOnly?: boolean;
  /** Properties that a mocking leaves out will be filled by inference, so none is missing. */
  readonly auto?: boolean;
}

/**
 * Checks `.entitymock` files, given as paths or as text, against an application's entities, and lowers them to plans for
 * `@modelwright/mock-data`. The plans are unreliable after an error.
 */
export async function checkEntitymock(
  sources: readonly (string | SourceFile)[],
  application: Entities | undefined,
  diagnostics: Diagnostics,
  options: EntitymockOptions = {},
): Promise<TablePlan[]> {
  const parsed = sources.flatMap((source): ParsedFile[] => {
    const file = typeof source === 'string' ? readSource(source, diagnostics) : source;
    const tree = file && parseEntitymock(file, diagnostics);
    return file && tree ? [{ file, tree }] : [];
  });
  return options.syntaxOnly ? [] : lowerFiles(parsed, application, diagnostics, options.auto ?? false);
}
