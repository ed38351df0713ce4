import { statSync, watch, type FSWatcher, type Stats } from 'node:fs';
import { extname, join, relative, resolve, sep } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { modelExtensions, type ProjectFiles } from '../project/discover.ts';
import { isLitter, listFolders, supportFolders } from '../project/tree.ts';

/** A save is several system calls, and an editor may move the old file away before it writes the new one. */
const quietMilliseconds = 12;
const quietAfterDeletion = 100;
/** For file systems that send no events, such as a container's shared folder. */
const pollMilliseconds = 2000;

const extensions = [...modelExtensions, '.properties'];
const names = ['application.ini', 'favicon.ico', 'package.json', 'package-lock.json'];

/**
 * Calls `work` whenever the project's files have changed, never twice at once. Events only say when to look; what has changed is
 * found by comparing, so it makes no difference how an editor saves.
 */
export class Watcher {
  readonly #project: ProjectFiles;
  readonly #inputs: () => readonly string[];
  readonly #work: (changed: readonly string[]) => Promise<void>;
  readonly #watching = new Map<string, FSWatcher>();
  #stamps = new Map<string, string>();
  #queue = Promise.resolve();
  #lastEvent: number | undefined;
  #poll: NodeJS.Timeout | undefined;
  #closed = false;

  /** `inputs` gives the files that the latest `work` read or looked for, wherever they lie. */
  constructor(project: ProjectFiles, inputs: () => readonly string[], work: (changed: readonly string[]) => Promise<void>) {
    this.#project = project;
    this.#inputs = inputs;
    this.#work = work;
  }

  /** Does the work for the first time. */
  start(): Promise<void> {
    this.#poll = setInterval(() => this.#notice(), pollMilliseconds).unref();
    this.#stamps = this.#scan();
    return this.exclusively(() => this.#run([]));
  }

  /** Resolves when every change noticed so far has been dealt with. */
  get settled(): Promise<void> {
    return this.#queue;
  }

  exclusively(task: () => Promise<void>): Promise<void> {
    const done = this.#queue.then(() => (this.#closed ? undefined : task()));
    this.#queue = done.catch(() => undefined);
    return done;
  }

  async close(): Promise<void> {
    this.#closed = true;
    clearInterval(this.#poll);
    await this.#queue;
    for (const watcher of this.#watching.values()) watcher.close();
  }

  #notice(quiet = 0): void {
    const isPlanned = this.#lastEvent !== undefined;
    this.#lastEvent = Math.max(this.#lastEvent ?? 0, performance.now() + quiet);
    if (!isPlanned) void this.exclusively(() => this.#look());
  }

  async #look(): Promise<void> {
    // A file that is written without end must not hold everything up.
    const latest = performance.now() + 20 * quietMilliseconds;
    const left = (): number => Math.min(this.#lastEvent ?? 0, latest) - performance.now();
    while (left() > 0) await sleep(left());
    this.#lastEvent = undefined;
    let stamps = this.#scan();
    if ([...this.#stamps.keys()].some((path) => !stamps.has(path))) stamps = await sleep(quietAfterDeletion).then(() => this.#scan());
    const changed = [...new Set([...this.#stamps.keys(), ...stamps.keys()])].filter((path) => this.#stamps.get(path) !== stamps.get(path));
    this.#stamps = stamps;
    if (changed.length > 0) await this.#run(changed);
  }

  async #run(changed: readonly string[]): Promise<void> {
    const [started, inputs] = [Date.now(), this.#inputs()];
    await this.#work(changed);
    if (this.#inputs().join('\0') === inputs.join('\0')) return;
    // A file that has only now become an input, or ceased to be one, has not changed unless it was touched meanwhile.
    const [before, after] = [this.#scan(inputs), this.#scan()];
    for (const [path, stamp] of before) if (!after.has(path) && this.#stamps.get(path) === stamp) this.#stamps.delete(path);
    for (const [path, stamp] of after) {
      if (before.has(path)) continue;
      if ((statsOf(path)?.ctimeMs ?? 0) < started) this.#stamps.set(path, stamp);
      else this.#notice();
    }
  }

  #scan(inputs = this.#inputs()): Map<string, string> {
    const folders = listFolders(this.#project, inputs);
    this.#watchFolders([...folders.keys()]);
    const root = resolve(this.#project.folder);
    const paths = [...folders].flatMap(([folder, entries]) => {
      const isSupport = relative(root, folder)
        .split(sep)
        .some((name) => supportFolders.includes(name));
      const counts = (name: string): boolean => isSupport || names.includes(name) || extensions.includes(extname(name).toLowerCase());
      return entries.filter(counts).map((name) => join(folder, name));
    });
    const stamps = new Map<string, string>();
    for (const path of new Set([...paths, ...inputs])) {
      const stats = statsOf(path);
      if (stats?.isFile()) stamps.set(path, `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`);
    }
    return stamps;
  }

  /** Folders are watched one by one: a watch on a file ends when it is replaced, and a recursive one would enter node_modules. */
  #watchFolders(folders: readonly string[]): void {
    const wanted = new Map(folders.map((folder) => [`${folder}\0${statsOf(folder)?.birthtimeMs}`, folder]));
    for (const [key, watcher] of this.#watching) {
      if (wanted.has(key)) continue;
      watcher.close();
      this.#watching.delete(key);
    }
    for (const [key, folder] of wanted) {
      if (this.#watching.has(key)) continue;
      try {
        const onEvent = (_: string, name: string | null): void => void (isLitter(name ?? '') || this.#notice(quietMilliseconds));
        this.#watching.set(
          key,
          watch(folder, onEvent).on('error', () => undefined),
        );
      } catch {
        // The folder is gone, or the system has no watches left. Polling covers both.
      }
    }
  }
}

function statsOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}
