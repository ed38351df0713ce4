import { closeSync, existsSync, mkdirSync, openSync, realpathSync, renameSync, rmdirSync, rmSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { UsageError } from '@modelwright/core';
import { Output } from './output.ts';

interface Staged {
  readonly output: Output;
  readonly descriptor?: number;
  readonly temporary?: string;
  readonly path: string;
}

/** Output files that take their places only when all are complete, so that a failure leaves the old ones as they were. */
export class StagedFiles {
  readonly #files = new Map<string, Staged>();
  readonly #folders: string[] = [];

  /** The same path gives the same output. `-` is the standard output. */
  open(path: string): Output {
    const file = this.#files.get(path) ?? this.#stage(path);
    this.#files.set(path, file);
    return file.output;
  }

  /** Runs `write`, and then puts the files in their places. If it throws they are removed. */
  async fill<T>(write: () => Promise<T>): Promise<T> {
    try {
      const result = await write();
      for (const { output } of this.#files.values()) output.flush();
      for (const { temporary, path } of this.#files.values()) if (temporary) renameSync(temporary, path);
      this.#folders.length = 0;
      return result;
    } catch (error) {
      if (!(error instanceof Error && 'syscall' in error && 'code' in error) || error.code === 'EPIPE') throw error;
      throw new UsageError(`The output cannot be written (${error.message}). Check the path, its permissions and the free space.`);
    } finally {
      this.#cleanUp();
    }
  }

  #stage(given: string): Staged {
    if (given === '-') return { output: new Output(1), path: given };
    const stats = statSync(given, { throwIfNoEntry: false });
    if (stats?.isDirectory()) throw new UsageError(`${given} is a folder. Name a file to write to.`);
    if (stats && !stats.isFile()) {
      const descriptor = openSync(given, 'w');
      return { output: new Output(descriptor), descriptor, path: given };
    }
    const path = stats ? realpathSync(given) : resolve(given);
    this.#makeFolder(dirname(path));
    const temporary = join(dirname(path), `.${basename(path)}.${process.pid}.tmp`);
    const descriptor = openSync(temporary, 'w', stats?.mode);
    return { output: new Output(descriptor), descriptor, temporary, path };
  }

  #makeFolder(folder: string): void {
    if (existsSync(folder)) return;
    this.#makeFolder(dirname(folder));
    mkdirSync(folder);
    this.#folders.unshift(folder);
  }

  #cleanUp(): void {
    for (const { descriptor, temporary } of this.#files.values()) {
      if (descriptor !== undefined) closeSync(descriptor);
      if (temporary) rmSync(temporary, { force: true });
    }
    this.#files.clear();
    try {
      for (const folder of this.#folders.splice(0)) rmdirSync(folder);
    } catch {
      // Someone else has put files there in the meantime, so the folder stays.
    }
  }
}
