import { formatUimodel, lowerViews, readUimodels } from '@modelwright/uimodel';
import { modelOf } from './outlines.ts';
import { checked, formatted } from './results.ts';
import type { Checked, CheckOptions, Formatted } from './types.ts';

/** Checks `.uimodel` files. Without an application, only their syntax. */
export function check(paths: readonly string[], options: CheckOptions = {}): Promise<Checked> {
  return checked((diagnostics) => {
    const application = modelOf(options);
    const uimodels = readUimodels(paths, diagnostics);
    if (application) lowerViews(uimodels, application, diagnostics);
    return {};
  });
}

/** Lays out the text of a `.uimodel` file. `file` only names it in diagnostics. */
export function format(text: string, file: string = 'model.uimodel'): Formatted {
  return formatted(formatUimodel, text, file);
}
