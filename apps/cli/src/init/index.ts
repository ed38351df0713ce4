import { basename, relative, resolve } from 'node:path';
import { NewFiles, requireNoProject } from './files.ts';
import { starter } from './starter.ts';

export interface InitOptions {
  readonly fromDb?: string;
  readonly rows: boolean;
}

/** Makes a project in `folder`, whole or not at all, and says on stderr what it did. */
export async function init(folder: string, { fromDb, rows }: InitOptions): Promise<void> {
  requireNoProject(folder);
  const [name, files] = [applicationName(folder), new NewFiles(folder)];
  const details: string[] = [];
  try {
    if (fromDb === undefined) files.write(starter(name));
    else details.push(...(await (await import('./from-database.ts')).initFromDatabase(folder, name, files, { url: fromDb, rows })));
  } catch (error) {
    files.undo();
    throw error;
  }
  const isHere = relative('.', folder) === '';
  const kept = files.kept.length > 0 ? `\nKept your own ${files.kept.join(', ')}.` : '';
  const change = isHere ? '' : `\n  cd ${/^[\w./-]+$/.test(folder) ? folder : `'${folder.replaceAll("'", "'\\''")}'`}`;
  const written = files.written.filter((file) => !file.startsWith('.modelwright'));
  console.error(
    [
      `Made a project in ${isHere ? 'this folder' : folder}: ${written.join(', ')}.${kept}`,
      ...details,
      `Start it with:${change}\n  modelwright dev`,
    ].join('\n\n'),
  );
}

/** `My shop (2)` gives `myShop2`. */
function applicationName(folder: string): string {
  const [first = '', ...rest] =
    basename(resolve(folder))
      .normalize('NFD')
      .replace(/\p{M}/gu, '')
      .match(/[A-Za-z\d]+/g) ?? [];
  const name = first.toLowerCase() + rest.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join('');
  return /^[a-z]/.test(name) ? name : `app${name}`;
}
