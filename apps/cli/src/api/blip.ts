import { checkProcesses, formatBlip } from '@modelwright/blip';
import { modelOf, processOutlines } from './outlines.ts';
import { checked, formatted } from './results.ts';
import type { Checked, CheckOptions, Formatted, Process } from './types.ts';

/** Checks `.blip` and `.bpmn` files together. Gives their processes if there is no error. */
export function check(
  paths: readonly string[],
  options: CheckOptions = {},
): Promise<Checked & { readonly processes?: readonly Process[] }> {
  return checked(async (diagnostics) => ({
    processes: processOutlines(await checkProcesses({ paths }, diagnostics, { application: modelOf(options) })),
  }));
}

/** Lays out the text of a `.blip` file. `file` only names it in diagnostics. */
export function format(text: string, file: string = 'model.blip'): Formatted {
  return formatted(formatBlip, text, file);
}
