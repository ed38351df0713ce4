import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { Diagnostics, readSource, UsageError } from '@modelwright/core';
import { discover, type ProjectFiles } from './discover.ts';

/** What `App.open` needs to know of a project. */
export interface ProjectSettings {
  readonly folder: string;
  readonly ini: string | undefined;
}

export function settingsOf(folder: string): ProjectSettings {
  const ini = join(folder, 'application.ini');
  return { folder, ini: existsSync(ini) ? readSource(ini, new Diagnostics())?.text : undefined };
}

export function discoverApplication(path: string): ProjectFiles {
  const files = discover(path);
  if (files.withExtension('.app').length > 0) return files;
  throw new UsageError(`${path} has no .app file, so there is no application. Name its folder or main file.`);
}
