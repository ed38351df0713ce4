import { isAbsolute, relative, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { BuildFailure, Message, Plugin } from 'esbuild';
import { ModelErrors } from './model-errors.ts';

/** Bundles the project's own TypeScript with the generated code. The packages that it imports are loaded from where they are installed. */
export function nativeModules(modelFolder: string): Plugin {
  return {
    name: 'native',
    setup(bundler) {
      bundler.onResolve({ filter: /^\.\.\/native(java)?\//, namespace: 'generated' }, ({ path }) => ({
        path: resolve(modelFolder, path.slice(3)),
      }));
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

/** Prints the faults that lie in the project's TypeScript. Any other is ours, and goes on as it is. */
export function reportNativeFaults(failure: BuildFailure): never {
  const faults = (failure.errors as Message[] | undefined)?.map(describe) ?? [];
  if (faults.length === 0 || faults.includes(undefined)) throw failure;
  console.error(faults.join('\n'));
  throw new ModelErrors();
}

function describe({ text, location }: Message): string | undefined {
  const [, file = '', name] = /^No matching export in "(.+)" for import "(.+)"$/.exec(text) ?? [];
  if (location?.file === 'generated:src/natives.ts' && name) {
    return `${relative('.', file)}:1:1: error: The model's native declaration needs a class ${name} here. Write 'export class ${name}'.`;
  }
  return location && !location.file.startsWith('generated:')
    ? `${location.file}:${location.line}:${location.column + 1}: error: ${text}`
    : undefined;
}
