import type { Diagnostic } from '@modelwright/core';

/** Ends a command with exit code 1, after what is wrong with the models or their tests has been printed. */
export class ModelErrors extends Error {
  /** For a caller that shows them somewhere else too. */
  readonly diagnostics: readonly Diagnostic[];

  constructor(diagnostics: readonly Diagnostic[] = []) {
    super();
    this.diagnostics = diagnostics;
  }
}
