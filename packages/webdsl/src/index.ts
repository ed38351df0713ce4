import type { Application, Diagnostics, ProcessOutline } from '@modelwright/core';
import { lowerApplication } from './lowering/application.ts';
import { Program } from './scopes/program.ts';
import { loadModules, withinDepth } from './syntax/modules.ts';
import { spanOf } from './syntax/spans.ts';

export { formatWebdsl } from './format/index.ts';
export { editorSyntax } from './editor/syntax.ts';

export interface WebdslOptions {
  readonly syntaxOnly?: boolean;
  /** The project's processes, which rules and code may name. */
  readonly processes?: readonly ProcessOutline[];
  /** The views of the UI DSL. Each becomes a page. */
  readonly views?: Program['views'];
}

/** Checks the `.app` files at `paths` and what they import, as one application. Gives its model unless a file has a syntax error. */
export function checkWebdsl(paths: readonly string[], diagnostics: Diagnostics, options: WebdslOptions = {}): Application | undefined {
  const units = loadModules(paths, diagnostics);
  const [main] = units ?? [];
  if (!units || !main || options.syntaxOnly) return undefined;
  const start = spanOf(main.definitions[0] ?? main);
  return withinDepth(start.file, diagnostics, () =>
    lowerApplication(Object.assign(new Program(units, diagnostics, options.processes), { views: options.views ?? [] }), start),
  );
}
