import { checkEntitymock, formatEntitymock } from '@modelwright/entitymock';
import { modelOf } from './outlines.ts';
import { checked, formatted } from './results.ts';
import type { Checked, CheckOptions, Formatted } from './types.ts';

/** Checks `.entitymock` files. Without an application, only their syntax. */
export function check(paths: readonly string[], options: CheckOptions = {}): Promise<Checked> {
  return checked(async (diagnostics) => {
    const application = modelOf(options);
    await checkEntitymock(paths, application, diagnostics, { syntaxOnly: !application });
    return {};
  });
}

/** Lays out the text of an `.entitymock` file. `file` only names it in diagnostics. */
export function format(text: string, file: string = 'model.entitymock'): Formatted {
  return formatted(formatEntitymock, text, file);
}
