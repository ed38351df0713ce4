import type { Diagnostic, Span } from '@modelwright/core';

export interface Range {
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  /** Just after the last character. */
  readonly endColumn: number;
}

export function rangeOf({ file, start, end }: Span): Range {
  const last = file.position(end);
  return { ...file.position(start), endLine: last.line, endColumn: last.column };
}

export function formatJson(diagnostics: readonly Diagnostic[]): string {
  const listed = diagnostics.map(({ span, severity, code, message }) => ({
    file: span.file.path,
    ...rangeOf(span),
    severity,
    code,
    message,
  }));
  return `${JSON.stringify({ diagnostics: listed })}\n`;
}
