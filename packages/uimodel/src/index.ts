import { readSource, type Diagnostics } from '@modelwright/core';
import { spanOf } from '@modelwright/core/syntax';
import { parseUimodel } from './parse.ts';

/** Checks the syntax of `.uimodel` files. */
export function checkUimodels(paths: readonly string[], diagnostics: Diagnostics, options: { readonly syntaxOnly?: boolean }): void {
  for (const path of paths) {
    const file = readSource(path, diagnostics);
    const tree = file && parseUimodel(file, diagnostics);
    for (const root of file && tree && !options.syntaxOnly ? tree.roots.filter(({ $type }) => $type === 'View' || $type === 'ViewSet') : []) {
      if (file) diagnostics.report('general/unsupported', spanOf(file, root, 'name'), { what: 'Serving a view', instead: 'Write it as a page.' });
    }
  }
}
