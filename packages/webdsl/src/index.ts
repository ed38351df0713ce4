import type { Application, Diagnostics } from '@modelwright/core';

export interface WebdslOptions {
  readonly syntaxOnly?: boolean;
}

/** Checks the `.app` files at `paths` and what they import, as one application. Gives its model unless a file has a syntax error. */
export function checkWebdsl(paths: readonly string[], diagnostics: Diagnostics, options: WebdslOptions = {}): Application | undefined {
  throw new Error(`The WebDSL front end is missing: ${paths.length} ${diagnostics.errorCount} ${options.syntaxOnly}`);
}
