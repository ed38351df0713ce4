import { readFileSync, statSync } from 'node:fs';
import { basename, dirname, extname, join, resolve } from 'node:path';
import { noteInput } from '@modelwright/core';
import type { FileValue } from '../plan.ts';

const contentTypes: Readonly<Record<string, string>> = {
  '.csv': 'text/csv',
  '.gif': 'image/gif',
  '.jpeg': 'image/jpeg',
  '.jpg': 'image/jpeg',
  '.json': 'application/json',
  '.pdf': 'application/pdf',
  '.png': 'image/png',
  '.svg': 'image/svg+xml',
  '.txt': 'text/plain',
  '.webp': 'image/webp',
  '.xml': 'application/xml',
};

/** Finds a file beside a model, or in a `resources/entitymock` folder beside it or one level up. */
export function findFile(name: string, model: string): FileValue | undefined {
  const folder = dirname(model);
  const path = [folder, join(folder, 'resources/entitymock'), join(folder, '../resources/entitymock')]
    .map((base) => resolve(base, name))
    .find(isPlainFile);
  if (path === undefined) return undefined;
  const contentType = contentTypes[extname(path).toLowerCase()] ?? 'application/octet-stream';
  return { name: basename(path), contentType, read: () => readFileSync(path) };
}

export function isPlainFile(path: string): boolean {
  noteInput(path);
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
