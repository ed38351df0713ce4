import { dirname } from 'node:path';
import type { CheckOptions } from '@modelwright/blip';
import type { Diagnostics, Process } from '@modelwright/core';
import { discover, type ProjectFiles } from './discover.ts';

export const processExtensions = ['.blip', '.bpmn', '.bpmn2'];

/** Diagrams alone are checked without the parser for BLIP, which takes longer to load than they take to check. */
export async function analyseProcesses(
  files: ProjectFiles,
  diagnostics: Diagnostics,
  options: CheckOptions,
): Promise<Process[] | undefined> {
  const paths = files.withExtension(...processExtensions);
  const blips = files.withExtension('.blip');
  if (blips.length > 0) {
    const folders = files.single ? [...new Set(blips.map((path) => dirname(path)))] : [];
    const nearby = folders.flatMap((folder) => discover(folder).withExtension(...processExtensions));
    const { checkProcesses } = await import('@modelwright/blip');
    return checkProcesses({ paths, nearby }, diagnostics, options);
  }
  if (paths.length > 0) {
    const { checkDiagrams } = await import('@modelwright/blip/bpmn');
    await checkDiagrams(paths, diagnostics, options);
  }
  return undefined;
}
