/** The outline of an application that has no errors. The other languages' `check` takes it as it was given, not a copy. */
export interface Application {
  readonly name: string;
  readonly entities: readonly Entity[];
  readonly pages: readonly { readonly name: string; readonly parameters: readonly Typed[] }[];
}

export interface Entity {
  readonly kind: 'entity' | 'enum' | 'session';
  readonly name: string;
  readonly parent?: string | undefined;
  /** Its own, without those of its parent. */
  readonly properties: readonly Typed[];
}

export interface Typed {
  readonly name: string;
  /** As WebDSL spells it: `Int`, `Customer`, `Set<Tag>`. */
  readonly type: string;
}

export interface Process {
  readonly name: string;
  /** The entity that an instance works on. */
  readonly workload?: string | undefined;
}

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
