import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, posix, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Files } from '@modelwright/generator';
import type { AppDefinition, Test } from '@modelwright/runtime';
import { build, type Plugin } from 'esbuild';
import { runtimeModule } from '../installation.ts';
import { nativeModules, reportNativeFaults } from './native-modules.ts';

export interface Compiled {
  readonly definition: AppDefinition;
  readonly tests: readonly Test[];
}

/** Bundles generated sources and imports them. A stack trace through them names lines of the models. */
export async function compile(sources: Files, modelFolder: string): Promise<Compiled> {
  const folder = mkdtempSync(join(tmpdir(), 'modelwright-'));
  try {
    const { outputFiles } = await build({
      entryPoints: ['src/entry.ts'],
      plugins: [nativeModules(modelFolder), fromMemory(new Map([...sources, ['src/entry.ts', "export * from './app.ts';\nexport * from './tests.ts';"]]), modelFolder)],
      outfile: join(folder, 'app.mjs'),
      bundle: true,
      format: 'esm',
      platform: 'node',
      target: 'node20',
      sourcemap: 'inline',
      sourcesContent: false,
      write: false,
      logLevel: 'silent',
    }).catch(reportNativeFaults);
    for (const { path, contents } of outputFiles) writeFileSync(path, contents);
    process.setSourceMapsEnabled(true);
    return (await import(pathToFileURL(join(folder, 'app.mjs')).href)) as Compiled;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

function fromMemory(sources: Files, modelFolder: string): Plugin {
  const namespace = 'generated';
  return {
    name: namespace,
    setup(bundler) {
      bundler.onResolve({ filter: /^#runtime$/ }, () => ({ path: runtimeModule, external: true }));
      bundler.onResolve({ filter: /./ }, ({ path, importer, kind, namespace: from }) =>
        kind === 'entry-point' || from === namespace ? { path: posix.join(posix.dirname(importer), path), namespace } : undefined,
      );
      bundler.onLoad({ filter: /./, namespace }, ({ path }) => ({
        loader: 'ts',
        contents: String(sources.get(path)).replace(/(?<=\/\/# sourceMappingURL=).*\n$/, () => inlineMap(String(sources.get(`${path}.map`)), modelFolder)),
      }));
    },
  };
}

function inlineMap(text: string, modelFolder: string): string {
  const map = JSON.parse(text) as { sources: string[] };
  const sources = map.sources.map((source) => pathToFileURL(resolve(modelFolder, source.replace(/^(\.\.\/)+models\//, ''))).href);
  return `data:application/json;base64,${Buffer.from(JSON.stringify({ ...map, sources, sourcesContent: undefined })).toString('base64')}`;
}
