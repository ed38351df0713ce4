import type { Diagnostic } from '@modelwright/core';

const excerptWidth = 120;

/** Each diagnostic with its position, code and line of source. */
export function formatText(diagnostics: readonly Diagnostic[]): string {
  return diagnostics.map((diagnostic) => `${heading(diagnostic)}\n${excerpt(diagnostic)}\n`).join('');
}

function heading({ span, severity, code, message }: Diagnostic): string {
  const { line, column } = span.file.position(span.start);
  return `${span.file.path}:${line}:${column}: ${severity} ${code}: ${message}`;
}

function excerpt({ span }: Diagnostic): string {
  const { line, column } = span.file.position(span.start);
  const from = column > excerptWidth ? column - excerptWidth / 2 : 0;
  const text = span.file.line(line).slice(from, from + excerptWidth).replace(/\p{Cc}/gu, ' ');
  if (text.trim() === '') return '';
  const indent = column - 1 - from;
  const width = Math.max(1, Math.min(span.end - span.start, text.length - indent));
  return `  ${line} | ${text}\n  ${' '.repeat(String(line).length)} | ${' '.repeat(indent)}${'^'.repeat(width)}\n`;
}
