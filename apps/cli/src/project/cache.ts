import { createHash } from 'node:crypto';
import { mkdirSync, readFileSync, renameSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import { buildId } from '../installation.ts';
import type { Bundle } from './bundle.ts';
import { modelExtensions, type ProjectFiles } from './discover.ts';
import { listFolders } from './tree.ts';

/** All that `run` needs of a project, unless it has to seed. */
export interface Cached {
  readonly bundle: Bundle;
  readonly warnings: string;
  readonly hasMockData: boolean;
}

interface Entry extends Cached {
  readonly inputs: readonly string[];
  readonly key: string;
}

/** A larger file is data, and is known by its size and times. */
const maxHashedBytes = 2 ** 20;

const fileOf = ({ folder }: ProjectFiles): string => join(folder, '.modelwright', 'application.cache');

/** What the last run left, if nothing that went into it has changed. */
export function readCache(files: ProjectFiles): Cached | undefined {
  try {
    const entry = deserialize(readFileSync(fileOf(files))) as Entry;
    return entry.key === keyOf(files, entry.inputs) ? entry : undefined;
  } catch {
    return undefined;
  }
}

/** `inputs` are the files that were read or looked for since the process started. */
export function writeCache(files: ProjectFiles, inputs: readonly string[], cached: Cached): void {
  const path = fileOf(files);
  try {
    const modelMaps = new Map([...cached.bundle.modelMaps].map(([name, map]) => [name, typeof map === 'function' ? map() : map]));
    const entry: Entry = { ...cached, bundle: { ...cached.bundle, modelMaps }, inputs, key: keyOf(files, inputs) };
    // The key is of the files as they are now, so one that changed while it was being compiled must not be vouched for.
    if (inputs.some((input) => (statSync(input, { throwIfNoEntry: false })?.ctimeMs ?? 0) > performance.timeOrigin)) return;
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(`${path}.${process.pid}`, serialize(entry));
    renameSync(`${path}.${process.pid}`, path);
  } catch {
    // In a folder that cannot be written to, every start compiles.
  }
}

/** Covers the command itself, which files are the project's, the names beside them, and the content of each input. */
function keyOf(files: ProjectFiles, inputs: readonly string[]): string {
  const models = files.withExtension(...modelExtensions);
  const key = createHash('sha256').update(JSON.stringify([buildId(), resolve(files.folder), models, [...listFolders(files, inputs)]]));
  for (const input of inputs) {
    const stats = statSync(input, { throwIfNoEntry: false });
    key.update(`\0${input}\0${stats?.isFile() ? stats.size : 'none'}\0`);
    if (stats?.isFile()) key.update(stats.size > maxHashedBytes ? `${stats.mtimeMs} ${stats.ctimeMs}` : readFileSync(input));
  }
  return key.digest('hex');
}
