import { readdirSync, statSync } from 'node:fs';
import { dirname, extname, join } from 'node:path';
import { UsageError } from '@modelwright/core';

export const modelExtensions = ['.app', '.blip', '.bpmn', '.bpmn2', '.entitymock', '.lang', '.uimodel'];

/** The files of one project. Paths are as the user gave them, so messages can show them as they are. */
export interface ProjectFiles {
  readonly folder: string;
  /** Whether the user named one file: then only it, and what it imports, belongs to the project. */
  readonly single: boolean;
  withExtension(...extensions: string[]): string[];
}

export function discover(path: string): ProjectFiles {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats) throw new UsageError(`${path} does not exist. Name a project's folder or a model file.`);
  const single = !stats.isDirectory();
  const files = (single ? [path] : filesBeneath(path)).filter((file) => modelExtensions.includes(extensionOf(file)));
  if (files.length === 0) {
    throw new UsageError(`${path} ${single ? 'is not a model' : 'holds no models'}. Their names end in ${modelExtensions.join(', ')}.`);
  }
  return {
    folder: single ? dirname(path) : path,
    single,
    withExtension: (...extensions) => files.filter((file) => extensions.includes(extensionOf(file))),
  };
}

function filesBeneath(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true })
    .filter(({ name }) => !name.startsWith('.') && name !== 'node_modules')
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => (entry.isDirectory() ? filesBeneath(join(folder, entry.name)) : [join(folder, entry.name)]));
}

function extensionOf(file: string): string {
  return extname(file).toLowerCase();
}
