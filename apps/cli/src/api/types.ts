import type { Application } from '@modelwright/core';

/** As `check --format json` prints it. Lines and columns count from 1, and the end is just after the last character. */
export interface Diagnostic {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
  readonly severity: 'error' | 'warning' | 'info';
  readonly code: string;
  readonly message: string;
}

export interface Checked {
  readonly diagnostics: readonly Diagnostic[];
}

export interface Formatted extends Checked {
  /** Absent after a syntax error. */
  readonly text?: string;
}

export interface CheckOptions {
  /** The entities and functions that the files name, from `modelwright/webdsl`. */
  readonly application?: Application | undefined;
}
