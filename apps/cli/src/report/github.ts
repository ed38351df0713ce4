import type { Diagnostic } from '@modelwright/core';
import { rangeOf } from './json.ts';
import { pathFrom } from './paths.ts';

const commands = { error: 'error', warning: 'warning', info: 'notice' } as const;

/** Workflow commands, which GitHub Actions shows as annotations. It finds files from `root`, the checkout. */
export function formatGithub(diagnostics: readonly Diagnostic[], root: string): string {
  return diagnostics
    .map(({ span, severity, code, message }) => {
      const { line, column, endLine, endColumn } = rangeOf(span);
      // An annotation may have columns only within one line.
      const columns = line === endLine ? { col: column, endColumn } : {};
      const properties = { file: pathFrom(root, span.file.path) ?? span.file.path, line, endLine, ...columns, title: code };
      const listed = Object.entries(properties).map(
        ([name, value]) => `${name}=${String(value).replace(/[%\r\n:,]/g, encodeURIComponent)}`,
      );
      return `::${commands[severity]} ${listed.join(',')}::${message.replace(/[%\r\n]/g, encodeURIComponent)}\n`;
    })
    .join('');
}
