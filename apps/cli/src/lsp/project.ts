import { statSync } from 'node:fs';
import { dirname, extname } from 'node:path';
import { Diagnostics, SourceStore, type Diagnostic, type SourceFile } from '@modelwright/core';
import { analyse } from '../project/analyse.ts';
import type { ProjectFiles } from '../project/discover.ts';
import type { Documents } from './documents.ts';
import { languageOf } from './languages.ts';
import { blanked, mend, stopsChecking } from './mend.ts';
import { isWithin, modelsAt } from './roots.ts';
import { SymbolIndex, type Place } from './symbol-index.ts';

export interface Analysis {
  readonly diagnostics: readonly Diagnostic[];
  readonly index: SymbolIndex;
  /** As they are, without what was tried. */
  readonly files: ReadonlyMap<string, SourceFile>;
}

/** For texts that are only tried out. It borrows the unchanged files, with their trees, and displaces none. */
class TrialStore extends SourceStore {
  lent: ReadonlyMap<string, SourceFile> = new Map();

  override file(path: string, text: string): SourceFile {
    const lent = this.lent.get(path);
    return lent?.text === text ? lent : super.file(path, text);
  }
}

/** A folder or file that is checked as one, with the editor's buffers in place of what is on disk. One call at a time. */
export class Project {
  readonly root: string;
  readonly #documents: Documents;
  readonly #store = new SourceStore();
  readonly #trials = new TrialStore();
  #checked: Analysis | undefined;
  #mended: Analysis | undefined;
  #mends: Map<string, string> | undefined;
  #changes = 0;

  constructor(root: string, documents: Documents) {
    this.root = root;
    this.#documents = documents;
  }

  forget(): void {
    this.#changes++;
    this.#checked = this.#mended = this.#mends = undefined;
  }

  /** True too while that is not known. */
  mayRead(path: string): boolean {
    return this.#checked?.files.has(path) ?? true;
  }

  /** What `check` would find. */
  async checked(): Promise<Analysis> {
    const changes = this.#changes;
    const analysis = this.#checked ?? (await this.analyse(new Map()));
    if (changes === this.#changes) this.#checked = analysis;
    return analysis;
  }

  /** The same without the lines that do not parse, so that the names in all others are known. */
  async readable(): Promise<Analysis> {
    const changes = this.#changes;
    const mends = await this.mends();
    const analysis = this.#mended ?? (mends.size > 0 ? await this.analyse(mends) : await this.checked());
    if (changes === this.#changes) this.#mended = analysis;
    return analysis;
  }

  /** For each file that stops the checkers, a text that does not, with every offset kept. */
  async mends(): Promise<Map<string, string>> {
    if (this.#mends) return this.#mends;
    const changes = this.#changes;
    const faults = (await this.checked()).diagnostics.filter(stopsChecking);
    const mends = new Map<string, string>();
    for (const file of new Set(faults.map(({ span }) => span.file))) {
      const syntax = await languageOf(file.path)?.syntax();
      const imports = faults.filter(({ code, span }) => span.file === file && code.endsWith('/missing-import'));
      const text = imports.reduce(
        (rest, { span }) => blanked(rest, rest.lastIndexOf('import', span.start - 'import'.length), span.end),
        file.text,
      );
      if (syntax) mends.set(file.path, mend(text, syntax.editorSyntax));
    }
    if (changes === this.#changes) this.#mends = mends;
    return mends;
  }

  /** `texts` replace those of their files, for this once. */
  async analyse(texts: ReadonlyMap<string, string>, cursor?: Place): Promise<Analysis> {
    const [store, index] = [texts.size > 0 ? this.#trials : this.#store, new SymbolIndex(cursor)];
    const diagnostics = new Diagnostics(index);
    const unsaved = new Set([...this.#documents.paths, ...texts.keys()]);
    for (const path of unsaved) store.setUnsaved(path, texts.get(path) ?? this.#documents.text(path));
    try {
      await analyse(this.#files(), diagnostics, { store });
    } finally {
      for (const path of unsaved) store.setUnsaved(path, undefined);
    }
    this.#trials.lent = new Map(this.#store.files.map((file) => [file.path, file]));
    return { diagnostics: diagnostics.list(), index, files: this.#trials.lent };
  }

  /** A buffer that has never been saved belongs to it too. */
  #files(): ProjectFiles {
    const { root } = this;
    const single = !statSync(root, { throwIfNoEntry: false })?.isDirectory();
    const paths = [...new Set([...modelsAt(root), ...this.#documents.paths.filter((path) => isWithin(root, path))])];
    const withExtension = (...extensions: string[]): string[] => paths.filter((path) => extensions.includes(extname(path).toLowerCase()));
    return { folder: single ? dirname(root) : root, single, withExtension };
  }
}
