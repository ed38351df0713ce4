import { posix, resolve } from 'node:path';
import type { Files } from '@modelwright/generator';
import { context, type BuildContext, type Plugin } from 'esbuild';
import { runtimeGlobal, type Bundle } from './bundle.ts';
import { nativeModules, throwNativeFaults } from './native-modules.ts';

const entry = "export { definition } from './app.ts';\nexport { tests } from './tests.ts';";

/** Bundles a project's generated sources. A second call parses only those that changed. */
export class Compiler {
  readonly #folder: string;
  readonly #contexts = new Map<boolean, BuildContext>();
  #sources: Files = new Map();
  /** The project's own TypeScript that the latest call read, whether it succeeded or not. */
  readonly nativeFiles = new Set<string>();

  constructor(modelFolder: string) {
    this.#folder = resolve(modelFolder);
  }

  /** Throws NativeFaults for mistakes in the project's own TypeScript. */
  async bundle(sources: Files): Promise<Bundle> {
    const names = Object.keys(await import('@modelwright/runtime')).filter((name) => name !== 'default');
    const runtime = `export const { ${names.join(', ')} } = globalThis.${runtimeGlobal};`;
    this.#sources = new Map([...sources, ['src/entry.ts', entry], ['runtime.ts', runtime]]);
    this.nativeFiles.clear();
    const isModule = sources.has('src/natives.ts');
    const bundler = this.#contexts.get(isModule) ?? (await this.#open(isModule));
    this.#contexts.set(isModule, bundler);
    const { outputFiles = [] } = await bundler.rebuild().catch(throwNativeFaults);
    const [map = '', code = ''] = ['.map', '.js'].map((ending) => outputFiles.find(({ path }) => path.endsWith(ending))?.text);
    const maps = [...sources].flatMap(([path, text]) => (path.endsWith('.map') ? [[path.slice(0, -4), String(text)] as const] : []));
    return { code, isModule, map, modelMaps: new Map(maps) };
  }

  async close(): Promise<void> {
    for (const bundler of this.#contexts.values()) await bundler.dispose();
    this.#contexts.clear();
  }

  #open(isModule: boolean): Promise<BuildContext> {
    return context({
      entryPoints: ['src/entry.ts'],
      plugins: [nativeModules(this.#folder, this.nativeFiles), this.#fromMemory()],
      outfile: resolve(this.#folder, 'app.js'),
      bundle: true,
      ...(isModule ? { format: 'esm' } : { format: 'iife', globalName: 'compiled', banner: { js: "'use strict';" } }),
      platform: 'node',
      target: 'node20',
      sourcemap: 'external',
      sourcesContent: false,
      write: false,
      logLevel: 'silent',
    });
  }

  #fromMemory(): Plugin {
    const namespace = 'generated';
    return {
      name: namespace,
      setup: (bundler) => {
        bundler.onResolve({ filter: /^#runtime$/ }, () => ({ path: 'runtime.ts', namespace }));
        bundler.onResolve({ filter: /./ }, ({ path, importer, kind, namespace: from }) =>
          kind === 'entry-point' || from === namespace ? { path: posix.join(posix.dirname(importer), path), namespace } : undefined,
        );
        // The maps back to the models are followed only when a stack trace is read.
        bundler.onLoad({ filter: /./, namespace }, ({ path }) => ({
          loader: 'ts',
          contents: String(this.#sources.get(path)).replace(/\/\/# sourceMappingURL=.*\n$/, ''),
        }));
      },
    };
  }
}
