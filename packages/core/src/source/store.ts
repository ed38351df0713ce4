import { AsyncLocalStorage } from 'node:async_hooks';
import { resolve } from 'node:path';
import { Diagnostics, type Diagnostic } from '../diagnostics/diagnostics.ts';
import { SourceFile } from './source-file.ts';

const current = new AsyncLocalStorage<SourceStore>();
const histories = new WeakMap<SourceFile, object>();
let uses = 0;

/**
 * What a long-lived tool keeps from one analysis to the next. A file whose text has not changed stays the same
 * `SourceFile`, and so is not parsed again. Unsaved text stands in for what is on disk.
 */
export class SourceStore {
  readonly #unsaved = new Map<string, string>();
  #files = new Map<string, SourceFile>();
  #inputs = new Set<string>();
  #previous = new Map<string, SourceFile>();

  /** Without `text`, the file is read from disk again. */
  setUnsaved(path: string, text: string | undefined): void {
    if (text === undefined) this.#unsaved.delete(resolve(path));
    else this.#unsaved.set(resolve(path), text);
  }

  unsaved(path: string): string | undefined {
    return this.#unsaved.get(resolve(path));
  }

  /** The files that the latest `use` read, imports and translations included. */
  get files(): SourceFile[] {
    return [...this.#files.values()];
  }

  /** The absolute path of every file that the latest `use` read or looked for, data files included. */
  get inputs(): string[] {
    return [...this.#inputs];
  }

  note(path: string): void {
    this.#inputs.add(resolve(path));
  }

  /** Every source that `work` reads goes through this store. Files that it does not read are forgotten after the next use. */
  use<Result>(work: () => Result): Result {
    [this.#previous, this.#files, this.#inputs] = [this.#files, new Map(), new Set()];
    let outcome: Result | undefined;
    uses++;
    try {
      return (outcome = current.run(this, work));
    } finally {
      // While it is enabled, the storage slows every promise in the process, which may go on to serve requests.
      const leave = (): void => void (--uses === 0 && current.disable());
      Promise.resolve(outcome).then(leave, leave);
    }
  }

  file(path: string, text: string): SourceFile {
    const known = this.#files.get(path) ?? this.#previous.get(path);
    const file = known?.text === text ? known : new SourceFile(path, text);
    histories.set(file, (known && histories.get(known)) ?? {});
    this.#files.set(path, file);
    return file;
  }
}

/** Says that the outcome depends on this file, or on its absence. */
export function noteInput(path: string): void {
  current.getStore()?.note(path);
}

/** Whoever reads a source asks here first. */
export function unsavedText(path: string): string | undefined {
  noteInput(path);
  return current.getStore()?.unsaved(path);
}

/** The file with this text, and `\n` as its line end. */
export function sourceFile(path: string, text: string): SourceFile {
  const plain = text.replace(/\r\n?/g, '\n');
  return current.getStore()?.file(path, plain) ?? new SourceFile(path, plain);
}

/** The same object for all versions of a file that a store has seen in a row: a key for what is worth keeping from one to the next. */
export function historyOf(file: SourceFile): object {
  return histories.get(file) ?? file;
}

/** Remembers what `work` gives and reports for each file, for as long as the file is kept. It must depend on nothing but the file. */
export function oncePerFile<Result>(
  work: (file: SourceFile, diagnostics: Diagnostics) => Result,
): (file: SourceFile, diagnostics: Diagnostics) => Result {
  const known = new WeakMap<SourceFile, { readonly result: Result; readonly found: readonly Diagnostic[] }>();
  return (file, diagnostics) => {
    let entry = known.get(file);
    if (!entry) {
      const own = new Diagnostics();
      known.set(file, (entry = { result: work(file, own), found: own.list() }));
    }
    for (const diagnostic of entry.found) diagnostics.add(diagnostic);
    return entry.result;
  };
}
