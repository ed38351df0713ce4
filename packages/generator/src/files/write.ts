import { hash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Files } from './sources.ts';

/** Lists what was generated, with a hash of each file as it was written. */
const manifestName = '.modelwright-files.json';

/**
 * Brings a folder up to date, and touches only files that are as an earlier call left them.
 * Gives the paths that are someone else's and in the way; ours lies beside each, with `.new` added.
 */
export function writeFiles(folder: string, files: Files): string[] {
  const before = readManifest(folder);
  const after = new Map<string, string>();
  const blocked: string[] = [];
  const hashOnDisk = (path: string): string | undefined =>
    existsSync(join(folder, path)) ? hash('sha256', readFileSync(join(folder, path))) : undefined;

  function place(path: string, content: string | Uint8Array): boolean {
    const [wanted, found, written] = [hash('sha256', content), hashOnDisk(path), before.get(path)];
    const theirs = found !== undefined && found !== wanted && found !== written;
    if (theirs) {
      if (written !== undefined) after.set(path, written);
      // Their edit is of the very file that we would write, so they miss nothing.
      return written === wanted;
    }
    if (found !== wanted) {
      mkdirSync(dirname(join(folder, path)), { recursive: true });
      writeFileSync(join(folder, path), content);
    }
    after.set(path, wanted);
    return true;
  }

  for (const [path, content] of files) {
    if (place(path, content)) continue;
    blocked.push(path);
    place(`${path}.new`, content);
  }
  for (const [path, written] of before) if (!after.has(path) && hashOnDisk(path) === written) rmSync(join(folder, path));
  writeFileSync(join(folder, manifestName), `${JSON.stringify(Object.fromEntries([...after].sort()), null, 2)}\n`);
  return blocked;
}

function readManifest(folder: string): Map<string, string> {
  try {
    const entries = Object.entries(JSON.parse(readFileSync(join(folder, manifestName), 'utf8')) as Record<string, string>);
    return new Map(entries.filter(([path]) => !path.split(/[/\\]/).includes('..')));
  } catch {
    // Without it, every file that differs counts as someone else's.
    return new Map();
  }
}
