// The package's public API. docs/api.md describes it, and tools/package/build-api.js builds it.
import type { Application, Process } from '@modelwright/core';
import { analyse } from '../project/analyse.ts';
import { discover } from '../project/discover.ts';
import { checked } from './results.ts';
import type { Checked } from './types.ts';

export type { Application, Process } from '@modelwright/core';
export type { Checked, CheckOptions, Diagnostic, Formatted } from './types.ts';

/** Checks a folder or main file in all its languages, as the `check` command does. Rejects if the path holds no models. */
export function checkProject(
  path: string,
): Promise<Checked & { readonly application?: Application; readonly processes?: readonly Process[] }> {
  return checked(async (diagnostics) => {
    const { application, processes } = await analyse(discover(path), diagnostics);
    return { application, processes };
  });
}
