import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { Diagnostics } from '@modelwright/core';
import { checkWebdsl } from '../src/index.ts';

export function checkPaths(paths: string[]) {
  const diagnostics = new Diagnostics();
  const application = checkWebdsl(paths, diagnostics);
  const found = diagnostics.list().map((diagnostic) => ({ ...diagnostic, ...diagnostic.span.file.position(diagnostic.span.start) }));
  return { application, found, errors: found.filter(({ severity }) => severity === 'error') };
}

/** Writes the files to a new folder, and checks those that `given` names; by default the first. */
export function checkFiles(files: Record<string, string | Uint8Array>, given = Object.keys(files).slice(0, 1)) {
  const folder = mkdtempSync(join(tmpdir(), 'webdsl-'));
  try {
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), content);
    }
    return checkPaths(given.map((name) => join(folder, name)));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export const checkText = (text: string) => checkFiles({ 'main.app': text });
