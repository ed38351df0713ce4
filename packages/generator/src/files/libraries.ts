import { existsSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import type { Application } from '@modelwright/core';

export const staticFolders = ['stylesheets', 'javascript', 'images', 'fonts', 'html'];

/** The folders beneath the project whose modules define templates, and that bring static files for them. */
export function libraryFolders({ templates }: Application, modelFolder: string): string[] {
  const files = new Set(templates.map(({ span }) => span.file));
  const folders = new Set([...files].map(({ path }) => relative(modelFolder, dirname(path)).split(sep).join('/')));
  return [...folders]
    .filter(
      (folder) => folder !== '' && !folder.startsWith('..') && staticFolders.some((name) => existsSync(join(modelFolder, folder, name))),
    )
    .sort();
}
