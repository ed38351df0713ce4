import { existsSync, lstatSync, mkdirSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { UsageError } from '@modelwright/core';
import { discover } from '../project/discover.ts';

export type Files = Readonly<Record<string, string>>;

export const dataFile = join('.modelwright', 'data.sqlite');

/** All models beneath a folder are one project, so a new one cannot go where there are some. */
export function requireNoProject(folder: string): void {
  if (!existsSync(folder)) return;
  if (!statSync(folder).isDirectory()) throw new UsageError(`${folder} is a file. Name a folder for the new project.`);
  const found = existsSync(join(folder, dataFile)) ? join(folder, dataFile) : firstModelIn(folder);
  if (found) throw new UsageError(`${found} is there already, so nothing was written. Name another folder, as in: modelwright init my-app`);
}

function firstModelIn(folder: string): string | undefined {
  try {
    return readdirSync(folder).length === 0
      ? undefined
      : discover(folder).withExtension('.app', '.entitymock', '.lang', '.uimodel', '.blip')[0];
  } catch (error) {
    if (error instanceof UsageError) return undefined;
    throw error;
  }
}

/** Writes files that are not there yet, and can take back all that it made. */
export class NewFiles {
  readonly written: string[] = [];
  readonly kept: string[] = [];
  readonly #folder: string;
  readonly #made: string[] = [];

  constructor(folder: string) {
    this.#folder = folder;
  }

  write(files: Files): void {
    for (const [name, text] of Object.entries(files)) {
      const path = join(this.#folder, name);
      if (lstatSync(path, { throwIfNoEntry: false })) {
        this.kept.push(name);
        continue;
      }
      const firstFolder = mkdirSync(dirname(path), { recursive: true });
      if (firstFolder) this.#made.push(firstFolder);
      writeFileSync(path, text, { flag: 'wx' });
      this.#made.push(path);
      this.written.push(name);
    }
  }

  /** Files that something else is about to make. */
  expect(...names: string[]): void {
    this.#made.push(...names.map((name) => join(this.#folder, name)).filter((path) => !existsSync(path)));
  }

  undo(): void {
    for (const path of this.#made.toReversed()) rmSync(path, { recursive: true, force: true });
  }
}
