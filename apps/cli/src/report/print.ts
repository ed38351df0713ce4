import type { Diagnostic } from '@modelwright/core';
import { formatGithub } from './github.ts';
import { formatJson } from './json.ts';
import { formatSarif } from './sarif.ts';
import { formatCount, formatText, wantsColour } from './text.ts';

export const formats = ['text', 'json', 'sarif', 'github'] as const;
export type Format = (typeof formats)[number];

/** The diagnostics on stdout; where people read along, a count on stderr too. */
export function printReport(diagnostics: readonly Diagnostic[], format: Format, version: string): void {
  // A step may run in a subfolder of the checkout, but GitHub looks for files from its top.
  const root = process.env.GITHUB_WORKSPACE || process.cwd();
  const formatters: Record<Format, () => string> = {
    text: () => formatText(diagnostics, { colour: wantsColour(process.stdout) }),
    json: () => formatJson(diagnostics),
    sarif: () => formatSarif(diagnostics, root, version),
    github: () => formatGithub(diagnostics, root),
  };
  // A reader such as `head` may stop early, which is no fault.
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') throw error;
  });
  process.stdout.write(formatters[format](), () => {
    if (format === 'text' || format === 'github') process.stderr.write(`${formatCount(diagnostics)}.\n`);
  });
}
