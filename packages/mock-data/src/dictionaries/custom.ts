import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { ValueError } from '../mock-data-error.ts';
import { textOfBytes } from '../readers/text.ts';
import { isPlainFile } from '../values/files.ts';
import type { WordLists } from './builtin.ts';

const maxMegabytes = 64;

/** A folder's dictionaries: files named after them, with an entry on each line. Windows editors add `.txt`, so that is tried too. */
export function customWords(folder: string): WordLists {
  return (name) => {
    // The parts of a format are tried as names, and they are any text.
    if (!/^[\p{L}\p{N}_][\p{L}\p{N}_\-./ ]*$/u.test(name) || name.includes('..')) return undefined;
    const path = [join(folder, name), join(folder, `${name}.txt`)].find(isPlainFile);
    if (path === undefined) return undefined;
    if (statSync(path).size > maxMegabytes * 2 ** 20)
      throw new ValueError(`the dictionary ${path} is larger than the limit of ${maxMegabytes} MB`);
    const entries = read(path)
      .split(/\r\n?|\n/)
      .map((line) => line.trim())
      .filter((line) => line !== '' && line !== '\x1a');
    if (entries.length === 0) throw new ValueError(`the dictionary ${path} is empty; write an entry on each line`);
    return entries;
  };
}

function read(path: string): string {
  try {
    return textOfBytes(readFileSync(path));
  } catch (error) {
    throw new ValueError(`the dictionary ${path} cannot be read (${error instanceof Error ? error.message : String(error)})`);
  }
}
