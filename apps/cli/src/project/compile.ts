import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve, sep } from 'node:path';
import type { Files } from '@modelwright/generator';
import { context, type BuildContext, type BuildFailure } from 'esbuild';
import { runtimeGlobal, type Bundle } from './bundle.ts';
import { nativeModules, throwNativeFaults } from './native-modules.ts';

const entry = "export { definition } from './app.ts';\nexport { tests } from './tests.ts';";

/**
 * Bundles a project's generated sources, and on a second call parses only those that changed. They go through a temporary folder,
 * since esbuild reads files several times as fast as it asks a plugin for them.
 */
export class Compiler {
  readonly #folder: string;
  readonly #root = realpathSync(mkdtempSync(join(tmpdir(), 'modelwright-')));
  readonly #contexts = new Map<boolean, BuildContext>();
  readonly #written: Files = new Map();
  /** The project's own TypeScript that the latest call read, whether it succeeded or not. */
  readonly nativeFiles = new Set<string>();

  constructor(modelFolder: string) {
    this.#folder = resolve(modelFolder);
  }

  /** Throws NativeFaults for mistakes in the project's own TypeScript. */
  async bundle(sources: Files, modelMaps: Bundle['modelMaps']): Promise<Bundle> {
    const names = Object.keys(await import('@modelwright/runtime')).filter((name) => name !== 'default');
    const runtime = `export const { ${names.join(', ')} } = globalThis.${runtimeGlobal};`;
    // The two JSON files keep esbuild from finding someone else's further up.
    this.#write(
      new Map([...sources, ['src/entry.ts', entry], ['src/runtime.ts', runtime], ['tsconfig.json', '{}'], ['package.json', '{}']]),
    );
    this.nativeFiles.clear();
    const isModule = sources.has('src/natives.ts');
    const bundler = this.#contexts.get(isModule) ?? (await this.#open(isModule));
    this.#contexts.set(isModule, bundler);
    const { outputFiles = [] } = await bundler.rebuild().catch((failure: BuildFailure) => throwNativeFaults(failure, this.#isGenerated));
    const [map, code] = ['.map', '.js'].map((ending) => outputFiles.find(({ path }) => path.endsWith(ending)));
    return { code: code?.text ?? '', isModule, map: map?.contents ?? new Uint8Array(), root: this.#root, modelMaps };
  }

  async close(): Promise<void> {
    rmSync(this.#root, { recursive: true, force: true });
    for (const bundler of this.#contexts.values()) await bundler.dispose();
  }

  readonly #isGenerated = (path: string): boolean => resolve(path).startsWith(this.#root + sep);

  #write(files: Files): void {
    // The system may have cleared its temporary folder under a server that has run for days.
    if (mkdirSync(this.#root, { recursive: true, mode: 0o700 })) this.#written.clear();
    for (const path of this.#written.keys()) {
      if (!files.has(path) && this.#written.delete(path)) rmSync(join(this.#root, path), { force: true });
    }
    for (const folder of new Set([...files.keys()].map(dirname))) mkdirSync(join(this.#root, folder), { recursive: true });
    for (const [path, content] of files) {
      if (this.#written.get(path) !== content) writeFileSync(join(this.#root, path), content);
      this.#written.set(path, content);
    }
  }

  #open(isModule: boolean): Promise<BuildContext> {
    return context({
      entryPoints: [join(this.#root, 'src/entry.ts')],
      alias: { '#runtime': join(this.#root, 'src/runtime.ts') },
      outfile: join(this.#root, 'app.js'),
      bundle: true,
      ...(isModule
        ? { format: 'esm', plugins: [nativeModules(this.#folder, this.#isGenerated, this.nativeFiles)] }
        : { format: 'iife', globalName: 'compiled', banner: { js: "'use strict';" } }),
      platform: 'node',
      target: 'node20',
      // Finding what is unused costs more than loading it.
      treeShaking: false,
      sourcemap: 'external',
      sourcesContent: false,
      write: false,
      logLevel: 'silent',
    });
  }
}
