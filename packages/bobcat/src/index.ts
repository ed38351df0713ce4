/** bobcat's `.lang` files: `checkBobcat` gives programs, which `writeProgram` runs into JSON and `plansOf` into an application's rows. */
import { dirname } from 'node:path';
import type { Diagnostics, SourceFile } from '@modelwright/core';
import { MockDataError, type Entities } from '@modelwright/mock-data';
import { Notes } from './editor/notes.ts';
import { loadScript, realPath } from './load.ts';
import { checkInstance } from './output/plans.ts';
import { runProgram, type Program } from './run.ts';

export { formatBobcat } from './format.ts';
export { editorSyntax } from './editor/syntax.ts';
export { writeProgram, type WriteOptions } from './output/files.ts';
export { plansOf, type PlanOptions } from './output/plans.ts';
export type { Program } from './run.ts';

export interface BobcatOptions {
  readonly syntaxOnly?: boolean;
  /** The folder of the custom dictionaries, if not that of each file. */
  readonly dictionaries?: string;
  /** Generated entities of the same names are checked against these. */
  readonly application?: Entities;
  /** The instant that `NOW` is in the trial run. */
  readonly now?: number;
}

const trialCount = 2;

/** Checks files, given as paths or as text, in a short trial run. Gives a program for each sound one that no other imports. */
export async function checkBobcat(
  sources: readonly (string | SourceFile)[],
  diagnostics: Diagnostics,
  options: BobcatOptions = {},
): Promise<Program[]> {
  const { syntaxOnly, dictionaries, application, now = Date.now() } = options;
  const scripts = sources.flatMap((source) => loadScript(source, diagnostics, !syntaxOnly) ?? []);
  const programs: Program[] = [];
  for (const [place, script] of syntaxOnly ? [] : scripts.entries()) {
    // Of files that import each other, the first is the program.
    const importers = scripts.filter(({ imports }) => imports.has(realPath(script.file.path)));
    if (importers.some((other) => scripts.indexOf(other) < place || !script.imports.has(realPath(other.file.path)))) continue;
    const program = { script, folder: dictionaries ?? dirname(script.file.path) };
    try {
      const count = (wanted: number): number => Math.min(wanted, trialCount);
      await runProgram(program, {
        notes: diagnostics.recorder && new Notes(diagnostics.recorder, script, application),
        seed: 0,
        now,
        count,
        longest: trialCount,
        smallIntegers: true,
        emit: (instance) => application && checkInstance(application, instance, diagnostics),
      });
      programs.push(program);
    } catch (error) {
      if (!(error instanceof MockDataError)) throw error;
      for (const diagnostic of error.diagnostics) diagnostics.add(diagnostic);
    }
  }
  return programs;
}
