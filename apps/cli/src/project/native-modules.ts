import { isAbsolute, relative, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { BuildFailure, Message, Plugin } from 'esbuild';
import type { Place } from './traces.ts';

/** Bundles the project's own TypeScript with the generated code. The packages that it imports are loaded from where they are installed. */
export function nativeModules(modelFolder: string, isGenerated: (path: string) => boolean, read: Set<string>): Plugin {
  return {
    name: 'native',
    setup(bundler) {
      bundler.onLoad({ filter: /./, namespace: 'file' }, ({ path }) => void (isGenerated(path) || read.add(path)));
      bundler.onResolve({ filter: /^\.\.\/native(java)?\// }, ({ path, importer }) =>
        isGenerated(importer) ? { path: resolve(modelFolder, path.slice(3)) } : undefined,
      );
      bundler.onResolve({ filter: /^[^.#]/, namespace: 'file' }, async ({ path, kind, resolveDir, pluginData }) => {
        if (pluginData || kind === 'entry-point' || isAbsolute(path)) return undefined;
        const found = await bundler.resolve(path, { kind, resolveDir, pluginData: true });
        if (found.errors.length > 0)
          return { errors: [{ text: `The package '${path}' is not installed. Run npm install for it in ${modelFolder}.` }] };
        return { path: found.external ? found.path : pathToFileURL(found.path).href, external: true };
      });
    },
  };
}

/** Mistakes in the project's own TypeScript. The message lists them as a compiler would. */
export class NativeFaults extends Error {
  readonly faults: readonly NativeFault[];

  constructor(faults: readonly NativeFault[]) {
    super(faults.map(({ path, line, column, message }) => `${path}:${line}:${column}: error: ${message}`).join('\n'));
    this.faults = faults;
  }
}

export interface NativeFault extends Place {
  readonly message: string;
}

/** Any fault that does not lie in the project's TypeScript is ours, and goes on as it is. */
export function throwNativeFaults(failure: BuildFailure, isGenerated: (path: string) => boolean): never {
  const errors = (failure.errors as Message[] | undefined) ?? [];
  const faults = errors.flatMap((error) => describe(error, isGenerated) ?? []);
  throw faults.length === 0 || faults.length < errors.length ? failure : new NativeFaults(faults);
}

function describe({ text, location }: Message, isGenerated: (path: string) => boolean): NativeFault | undefined {
  const [, file = '', name] = /^No matching export in "(.+)" for import "(.+)"$/.exec(text) ?? [];
  if (location && isGenerated(location.file) && !isGenerated(file) && name) {
    const message = `The model's native declaration needs a class ${name} here. Write 'export class ${name}'.`;
    return { path: relative('.', file), line: 1, column: 1, message };
  }
  return location && !isGenerated(location.file)
    ? { path: location.file, line: location.line, column: location.column + 1, message: text }
    : undefined;
}
