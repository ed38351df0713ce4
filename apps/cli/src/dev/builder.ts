import { SourceStore, type Diagnostics } from '@modelwright/core';
import type { DeferredFile } from '@modelwright/generator';
import { evaluate } from '../project/bundle.ts';
import { Compiler } from '../project/compile.ts';
import { tryToGenerate } from '../project/generate.ts';
import { projectOf, type Project } from '../project/load.ts';
import { discoverApplication } from '../project/settings.ts';
import { Linker } from './linker.ts';

/** Builds one project again and again, and keeps what it has parsed and compiled of unchanged files. */
export class Builder {
  readonly #path: string;
  readonly #store = new SourceStore();
  readonly #linker: Linker;
  /** Only native modules need bundling. */
  #compiler: Compiler | undefined;

  constructor(path: string, folder: string) {
    this.#path = path;
    this.#linker = new Linker(folder);
  }

  get inputs(): string[] {
    return [...this.#store.inputs, ...(this.#compiler?.nativeFiles ?? [])].sort();
  }

  /** Gives nothing if the models have errors. */
  async build(diagnostics: Diagnostics): Promise<Project | undefined> {
    const deferred = { deferredMaps: new Map<string, () => string>(), deferredFiles: new Map<string, DeferredFile>() };
    const generated = await tryToGenerate(discoverApplication(this.#path), diagnostics, { store: this.#store, ...deferred });
    if (!generated) return undefined;
    const { sources, files } = generated;
    if (!sources.has('src/natives.ts')) return projectOf(generated, this.#linker.load({ sources, ...deferred }));
    this.#compiler ??= new Compiler(files.folder);
    return projectOf(generated, await evaluate(await this.#compiler.bundle(sources, deferred.deferredMaps), files.folder));
  }

  async close(): Promise<void> {
    await this.#compiler?.close();
  }
}
