import { readdirSync, type Dirent } from 'node:fs';
import { dirname, join, resolve } from 'node:path';

/** The folders of a project whose content counts, though no model names it. */
export const supportFolders = ['native', 'nativejava', 'i18n', 'stylesheets', 'javascript', 'images', 'fonts', 'html'];

/** What editors, databases and logs leave lying around. */
const litter = /^\.|^node_modules$|^#.*#$|^4913$|~$|___jb_\w+___$|\.(sw[a-p]|tmp|bak|log|sqlite3?|db|backup)$|-(wal|shm|journal)$/i;

export const isLitter = (name: string): boolean => litter.test(name);

/**
 * Every folder in which a new or deleted file may change what the project means, with the names of its files and folders.
 * A project that is one file may lie among much else, so only the folders that it uses are listed. All paths are absolute.
 */
export function listFolders(
  project: { readonly folder: string; readonly single: boolean },
  inputs: readonly string[],
): Map<string, string[]> {
  const folders = new Map<string, string[]>();
  const list = (folder: string, deep: boolean): void => {
    if (folders.has(folder)) return;
    const entries = entriesOf(folder).filter(({ name }) => !isLitter(name));
    folders.set(folder, entries.map(({ name }) => name).sort());
    for (const entry of entries) {
      const isSupport = supportFolders.includes(entry.name);
      if (entry.isDirectory() ? deep || isSupport : isSupport && !deep && entry.isSymbolicLink()) list(join(folder, entry.name), true);
    }
  };
  list(resolve(project.folder), !project.single);
  for (const input of inputs) list(dirname(input), false);
  return folders;
}

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}
