import { Diagnostics } from '@modelwright/core';
import { builtinWords, customWords, Dictionaries, MockDataError } from '@modelwright/mock-data';
import { compileScript } from './compiler/compiler.ts';
import type { Notes } from './editor/notes.ts';
import type { Script } from './load.ts';
import { Machine, type Settings } from './machine/machine.ts';

/** A checked script. */
export interface Program {
  readonly script: Script;
  /** Where its custom dictionaries are. */
  readonly folder: string;
}

export interface RunOptions extends Omit<Settings, 'dictionaries' | 'folder'> {
  /** Only where an editor listens. */
  readonly notes?: Notes;
}

/** Throws a MockDataError for a mistake in the script. */
export async function runProgram({ script, folder }: Program, { notes, ...settings }: RunOptions): Promise<Machine> {
  const machine = new Machine({ ...settings, folder, dictionaries: new Dictionaries(customWords(folder), await builtinWords()) });
  const diagnostics = new Diagnostics();
  let run: (() => Promise<void>) | undefined;
  try {
    run = compileScript(script, machine, diagnostics, notes);
  } catch (error) {
    if (diagnostics.errorCount === 0 && !(error instanceof RangeError)) throw error;
    if (diagnostics.errorCount === 0) diagnostics.report('syntax/too-deep', script.file.span(0), {});
  }
  if (!run || diagnostics.errorCount > 0) throw new MockDataError(diagnostics.list());
  await run();
  return machine;
}
