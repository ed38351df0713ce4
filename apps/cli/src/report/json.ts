import type { Diagnostic, Span } from '@modelwright/core';
import type { Diagnostic as PlainDiagnostic } from '../api/types.ts';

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
  return `${JSON.stringify({ diagnostics: plainDiagnostics(diagnostics) })}\n`;
}

export function plainDiagnostics(diagnostics: readonly Diagnostic[]): PlainDiagnostic[] {
  return diagnostics.map(({ span, severity, code, message }) => ({
    file: span.file.path,
    ...rangeOf(span),
    severity,
    code,
    message,
  }));
}
