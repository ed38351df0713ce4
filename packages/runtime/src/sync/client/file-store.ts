import { mkdir, open, readFile, rename, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { newId, takenOver, withEntries, type Store } from './store.ts';

/** A JSON file that only its owner can read. Each write replaces it whole, so a crash leaves the old or the new. */
export function fileStore(path: string): Store {
  const self = newId();
  let content = new Map<string, unknown>();
  return {
    async open() {
      await mkdir(dirname(path), { recursive: true });
      await writeFile(`${path}.owner`, self);
      content = parse(path, await readFile(path, 'utf8').catch(unlessAbsent));
      return new Map(content);
    },
    async write(entries) {
      const next = withEntries(content, entries);
      const assertOwner = async (): Promise<void> => {
        if ((await readFile(`${path}.owner`, 'utf8')) !== self) throw new Error(takenOver);
      };
      await assertOwner();
      const file = await open(`${path}.new`, 'w', 0o600);
      try {
        await file.writeFile(JSON.stringify([...next]));
        await file.sync();
      } finally {
        await file.close();
      }
      await rename(`${path}.new`, path);
      // One that opened in the meantime may have read the old file, so this write cannot be promised.
      await assertOwner();
      content = next;
    },
    close: async () => undefined,
  };
}

function unlessAbsent(error: NodeJS.ErrnoException): string {
  if (error.code !== 'ENOENT') throw error;
  return '[]';
}

function parse(path: string, text: string): Map<string, unknown> {
  try {
    return new Map(JSON.parse(text) as [string, unknown][]);
  } catch (error) {
    throw new Error(`${path} is not a client's store, or is damaged. Restore it, or move it away to start afresh.`, { cause: error });
  }
}
