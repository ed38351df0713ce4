import type { Recorder } from '../editor/recorder.ts';
import type { Span } from '../source/source-file.ts';
import { catalogue } from './catalogue/index.ts';
import type { Definition, Severity } from './definition.ts';

export type DiagnosticCode = keyof typeof catalogue;
export type DetailsOf<Code extends DiagnosticCode> = Parameters<(typeof catalogue)[Code]['message']>[0];

export interface Diagnostic {
  readonly code: DiagnosticCode;
  readonly severity: Severity;
  readonly message: string;
  readonly span: Span;
  /** What the message was made from. */
  readonly details?: object;
}

/** The one list that every language reports to. */
export class Diagnostics {
  readonly #found = new Map<string, Diagnostic>();
  readonly recorder: Recorder | undefined;
  #errors = 0;

  constructor(recorder?: Recorder) {
    this.recorder = recorder;
  }

  /** `severity` replaces the catalogue's. The same message at the same place is kept once. */
  report<Code extends DiagnosticCode>(code: Code, span: Span, details: DetailsOf<Code>, severity?: Severity): void {
    const definition = catalogue[code] as Definition<DetailsOf<Code>>;
    this.add({ code, span, severity: severity ?? definition.severity, message: definition.message(details), details });
  }

  /** Takes over one that was reported to another list. */
  add(diagnostic: Diagnostic): void {
    const key = `${diagnostic.span.file.path}\0${diagnostic.span.start}\0${diagnostic.message}`;
    if (this.#found.has(key)) return;
    this.#found.set(key, diagnostic);
    if (diagnostic.severity === 'error') this.#errors++;
  }

  get errorCount(): number {
    return this.#errors;
  }

  /** In the order of files and positions. */
  list(): Diagnostic[] {
    return [...this.#found.values()].sort(({ span: a }, { span: b }) =>
      a.file.path === b.file.path ? a.start - b.start : a.file.path < b.file.path ? -1 : 1,
    );
  }
}
