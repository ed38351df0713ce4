import { checkWebdsl, formatWebdsl } from '@modelwright/webdsl';
import { outlineOf } from './outlines.ts';
import { checked, formatted } from './results.ts';
import type { Application, Checked, Formatted } from './types.ts';

/** Checks `.app` files and their imports as one application. Gives its outline if there is no error. */
export function check(paths: readonly string[]): Promise<Checked & { readonly application?: Application }> {
  return checked((diagnostics) => ({ application: outlineOf(checkWebdsl(paths, diagnostics)) }));
}

/** Lays out the text of an `.app` file. `file` only names it in diagnostics. */
export function format(text: string, file: string = 'model.app'): Formatted {
  return formatted(formatWebdsl, text, file);
}
