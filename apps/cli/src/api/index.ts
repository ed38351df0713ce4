// The package's public API. docs/api.md describes it, and tools/package/build-api.js builds it.
import { analyse } from '../project/analyse.ts';
import { discover } from '../project/discover.ts';
import { outlineOf, processOutlines } from './outlines.ts';
import { checked } from './results.ts';
import type { Application, Checked, Process } from './types.ts';

export type { Application, Checked, CheckOptions, Diagnostic, Entity, Formatted, Process, Typed } from './types.ts';

/** Checks a folder or main file in all its languages, as the `check` command does. Rejects if the path holds no models. */
export function checkProject(
  path: string,
): Promise<Checked & { readonly application?: Application; readonly processes?: readonly Process[] }> {
  return checked(async (diagnostics) => {
    const { application, processes } = await analyse(discover(path), diagnostics);
    return { application: outlineOf(application), processes: processOutlines(processes) };
  });
}
