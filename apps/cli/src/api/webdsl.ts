import type { Application } from '@modelwright/core';
import { checkWebdsl, formatWebdsl } from '@modelwright/webdsl';
import { checked, formatted } from './results.ts';
import type { Checked, Formatted } from './types.ts';

/** Checks `.app` files and their imports as one application. Gives its model if there is no error. */
export function check(paths: readonly string[]): Promise<Checked & { readonly application?: Application }> {
  return checked((diagnostics) => ({ application: checkWebdsl(paths, diagnostics) }));
}

/** Lays out the text of an `.app` file. `file` only names it in diagnostics. */
export function format(text: string, file: string = 'model.app'): Formatted {
  return formatted(formatWebdsl, text, file);
}
