import { basename } from 'node:path';
import { UsageError } from '@modelwright/core';
import { StagedFiles, type Output } from '@modelwright/mock-data';
import type { Settings } from '../machine/machine.ts';
import { runProgram, type Program } from '../run.ts';
import { writeInstance } from './json.ts';

export interface WriteOptions extends Pick<Settings, 'seed' | 'now' | 'progress'> {
  /** `-` is the standard output. */
  readonly output: string;
  readonly metadata?: boolean;
  /** One array of all instances, those in fields first, linked by their ids. */
  readonly flatten?: boolean;
  /** Flattened, with a file for each type: `<output>-<type>.json`. */
  readonly split?: boolean;
}

/** Runs a program into JSON files. They appear only if it succeeds. */
export async function writeProgram(
  program: Program,
  { output: path, metadata = true, flatten = false, split = false, ...settings }: WriteOptions,
): Promise<void> {
  if (split && path === '-') throw new UsageError('--split-output writes several files, so it cannot write to the standard output.');
  if (split && !/.\.json$/i.test(basename(path)))
    throw new UsageError(`With --split-output the output must be a name that ends in .json, and ${path} is not.`);
  const shape = { flat: flatten || split, metadata };
  const files = new StagedFiles();
  await files.fill(async () => {
    const started = new Set<Output>();
    const single = split ? undefined : files.open(path);
    await runProgram(program, {
      ...settings,
      emit(instance) {
        if (instance.parent && !shape.flat) return;
        const output = single ?? files.open(`${path.slice(0, -5)}-${instance.entity.type}.json`);
        output.ascii(started.has(output) ? ',\n' : '[\n');
        started.add(output);
        writeInstance(output, instance, shape);
      },
    });
    if (started.size === 0) single?.ascii('[]\n');
    for (const output of started) output.ascii('\n]\n');
  });
}
