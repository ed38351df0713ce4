import type { Diagnostic, Severity } from '@modelwright/core';

const excerptWidth = 120;
const styles = { error: '1;31', warning: '1;33', info: '1;36', place: '1', margin: '2' };

type Paint = (style: keyof typeof styles, text: string) => string;

/** Each diagnostic with its position, code and line of source. */
export function formatText(diagnostics: readonly Diagnostic[], { colour = false }: { colour?: boolean } = {}): string {
  const paint: Paint = colour ? (style, text) => `\u001b[${styles[style]}m${text}\u001b[0m` : (_, text) => text;
  return diagnostics.map((diagnostic) => `${heading(diagnostic, paint)}\n${excerpt(diagnostic, paint)}\n`).join('');
}

/** `2 errors, 1 warning`. */
export function formatCount(diagnostics: readonly Diagnostic[]): string {
  const counted = (severity: Severity): string[] => {
    const count = diagnostics.filter((diagnostic) => diagnostic.severity === severity).length;
    return count === 0 ? [] : [`${count} ${severity}${count === 1 ? '' : 's'}`];
  };
  return [...counted('error'), ...counted('warning')].join(', ') || 'No errors or warnings';
}

/** Follows no-color.org and force-color.org. */
export function wantsColour(stream: { readonly isTTY?: boolean }, environment: NodeJS.ProcessEnv = process.env): boolean {
  if (environment.NO_COLOR) return false;
  if (environment.FORCE_COLOR) return environment.FORCE_COLOR !== '0' && environment.FORCE_COLOR !== 'false';
  return stream.isTTY === true && environment.TERM !== 'dumb';
}

function heading({ span, severity, code, message }: Diagnostic, paint: Paint): string {
  const { line, column } = span.file.position(span.start);
  return `${paint('place', `${harmless(span.file.path)}:${line}:${column}:`)} ${paint(severity, severity)} ${code}: ${harmless(message)}`;
}

function excerpt({ span, severity }: Diagnostic, paint: Paint): string {
  const { line, column } = span.file.position(span.start);
  const from = column > excerptWidth ? column - excerptWidth / 2 : 0;
  // Only the part that is shown is copied: an exported diagram may be one line of megabytes.
  const start = span.start - (column - 1) + from;
  const text = harmless(span.file.text.slice(start, start + excerptWidth).replace(/[\r\n][^]*/, ''));
  if (text.trim() === '') return '';
  const indent = column - 1 - from;
  const marks = '^'.repeat(Math.max(1, Math.min(span.end - span.start, text.length - indent)));
  const margin = (label: string): string => paint('margin', `  ${label.padStart(String(line).length)} |`);
  return `${margin(String(line))} ${text}\n${margin('')} ${' '.repeat(indent)}${paint(severity, marks)}\n`;
}

/** A model's text must not steer the terminal. */
function harmless(text: string): string {
  return text.replace(/\p{Cc}/gu, ' ');
}
