import type { Diagnostic } from '@modelwright/core';
import type { Documents } from './documents.ts';
import { Project } from './project.ts';
import { isWithin, Roots } from './roots.ts';

/** The projects of the editor's folders and of its open files. */
export class Workspace {
  readonly #documents: Documents;
  readonly #projects = new Map<string, Project>();
  #folders: readonly string[] = [];
  #roots = new Roots([]);

  constructor(documents: Documents) {
    this.#documents = documents;
  }

  get folders(): readonly string[] {
    return this.#folders;
  }

  /** After anything may have changed on disk. */
  reset(folders = this.#folders): void {
    this.#folders = folders;
    this.#roots = new Roots(folders);
    for (const project of this.#projects.values()) project.forget();
  }

  /** A project may import a file from anywhere. */
  edited(path: string): void {
    for (const project of this.#projects.values()) if (isWithin(project.root, path) || project.mayRead(path)) project.forget();
  }

  projectOf(path: string): Project {
    return this.#project(this.#roots.of(path));
  }

  #project(root: string): Project {
    const project = this.#projects.get(root) ?? new Project(root, this.#documents);
    this.#projects.set(root, project);
    return project;
  }

  /** Drops those that are no longer open. */
  current(): Project[] {
    const roots = new Set([...this.#roots.whole, ...this.#documents.paths.map((path) => this.#roots.of(path))]);
    for (const root of this.#projects.keys()) if (!roots.has(root)) this.#projects.delete(root);
    return [...roots].map((root) => this.#project(root));
  }

  /** A project that cannot be checked does not keep the others from it. */
  async diagnostics(failed: (error: unknown) => void): Promise<Diagnostic[]> {
    const found: (readonly Diagnostic[])[] = [];
    for (const project of this.current()) await project.checked().then(({ diagnostics }) => found.push(diagnostics), failed);
    return found.flat();
  }
}
