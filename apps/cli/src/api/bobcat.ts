import { checkBobcat, formatBobcat } from '@modelwright/bobcat';
import { modelOf } from './outlines.ts';
import { checked, formatted } from './results.ts';
import type { Checked, CheckOptions, Formatted } from './types.ts';

/** Checks `.lang` files and their imports, in a short trial run. */
export function check(paths: readonly string[], options: CheckOptions = {}): Promise<Checked> {
  return checked(async (diagnostics) => {
    await checkBobcat(paths, diagnostics, { application: modelOf(options) });
    return {};
  });
}

/** Lays out the text of a `.lang` file. `file` only names it in diagnostics. */
export function format(text: string, file: string = 'model.lang'): Formatted {
  return formatted(formatBobcat, text, file);
}
