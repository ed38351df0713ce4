import { existsSync, readdirSync } from 'node:fs';
import { dirname, extname, isAbsolute, join, relative, sep } from 'node:path';
import { Diagnostics, readSource, UsageError } from '@modelwright/core';
import { discover } from '../project/discover.ts';

/** Whether `check` on the folder would come to the path. */
export function isWithin(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return !isAbsolute(way) && !way.split(sep).some((name) => name.startsWith('.') || name === 'node_modules');
}

/** The models that `check` finds at a path; none, where it would refuse. */
export function modelsAt(path: string): string[] {
  try {
    return discover(path).withExtension('.app', '.uimodel', '.blip', '.bpmn', '.bpmn2', '.entitymock', '.lang');
  } catch (error) {
    if (error instanceof UsageError || (error instanceof Error && 'syscall' in error)) return [];
    throw error;
  }
}

/** Finds what `modelwright check` would be given for a file: a folder, an application's file, or the file alone. It remembers the disk. */
export class Roots {
  readonly #folders: readonly string[];
  readonly #beneath = new Map<string, string[]>();
  readonly #known = new Map<string, string>();

  /** `folders` are those of the editor's workspace. */
  constructor(folders: readonly string[]) {
    this.#folders = folders.toSorted((a, b) => b.length - a.length);
  }

  /** The workspace's folders that are one project each. */
  get whole(): string[] {
    return this.#folders.filter((folder) => this.#applicationsBeneath(folder).length <= 1);
  }

  of(path: string): string {
    const root = this.#known.get(path) ?? this.#find(path);
    this.#known.set(path, root);
    return root;
  }

  #find(path: string): string {
    const workspace = this.#folders.find((folder) => isWithin(folder, path));
    if (workspace !== undefined && this.whole.includes(workspace)) return workspace;
    for (let folder = dirname(path); isWithin(folder, path); folder = dirname(folder)) {
      const applications = applicationsIn(folder);
      if (applications.length === 1 && this.#applicationsBeneath(folder).length === 1) return folder;
      if (applications.length > 0) return applications.find((main) => importsOf(main).has(path)) ?? path;
      if (folder === workspace || folder === dirname(folder)) break;
    }
    return workspace !== undefined && this.#applicationsBeneath(dirname(path)).length === 0 ? dirname(path) : path;
  }

  #applicationsBeneath(folder: string): string[] {
    const found = this.#beneath.get(folder) ?? modelsAt(folder).filter(isApplication);
    this.#beneath.set(folder, found);
    return found;
  }
}

const withoutComments = (path: string): string => (readSource(path, new Diagnostics())?.text ?? '').replace(/\/\/.*|\/\*[^]*?\*\//g, ' ');

function isApplication(path: string): boolean {
  return extname(path).toLowerCase() === '.app' && /^\s*application\s/.test(withoutComments(path));
}

function applicationsIn(folder: string): string[] {
  try {
    return readdirSync(folder)
      .sort()
      .map((name) => join(folder, name))
      .filter(isApplication);
  } catch {
    return [];
  }
}

/** The file and its modules. */
function importsOf(main: string): Set<string> {
  const paths = new Set([main]);
  for (const path of paths) {
    for (const [, name = ''] of withoutComments(path).matchAll(/\bimports\s+([\w./-]+)(?=\s|$)/g)) {
      const imported = join(dirname(main), `${name}.app`);
      if (existsSync(imported)) paths.add(imported);
    }
  }
  return paths;
}
