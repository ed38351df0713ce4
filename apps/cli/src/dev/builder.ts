import { SourceStore, type Diagnostics } from '@modelwright/core';
import { evaluate } from '../project/bundle.ts';
import { Compiler } from '../project/compile.ts';
import { tryToGenerate } from '../project/generate.ts';
import { projectOf, type Project } from '../project/load.ts';
import { discoverApplication } from '../project/settings.ts';

/** Builds one project again and again, and keeps the parsers, the unchanged files' trees and the bundler warm. */
export class Builder {
  readonly #path: string;
  readonly #store = new SourceStore();
  readonly #compiler: Compiler;

  constructor(path: string, folder: string) {
    this.#path = path;
    this.#compiler = new Compiler(folder);
  }

  get inputs(): string[] {
    return [...this.#store.inputs, ...this.#compiler.nativeFiles].sort();
  }

  /** Gives nothing if the models have errors. */
  async build(diagnostics: Diagnostics): Promise<Project | undefined> {
    const deferredMaps = new Map<string, () => string>();
    const generated = await tryToGenerate(discoverApplication(this.#path), diagnostics, { store: this.#store, deferredMaps });
    if (!generated) return undefined;
    return projectOf(generated, await evaluate(await this.#compiler.bundle(generated.sources, deferredMaps), generated.files.folder));
  }

  close(): Promise<void> {
    return this.#compiler.close();
  }
}
