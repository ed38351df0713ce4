// Builds what other tools import from the installed package, into dist/api: bundled code, and declarations that need no other package.
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import ts from 'typescript';

const root = fileURLToPath(new URL('../..', import.meta.url));
const [api, core, out] = ['apps/cli/src/api', 'packages/core/src', 'dist/api'].map((folder) => join(root, folder));
const { exports, dependencies } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
const entries = Object.values(exports).flatMap((entry) => (entry.default ? `${basename(entry.default, '.js')}.ts` : []));

rmSync(out, { recursive: true, force: true });
await build({
  entryPoints: entries.map((name) => join(api, name)),
  outdir: out,
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  conditions: ['modelwright-source'],
  external: Object.keys(dependencies),
  banner: {
    js: "import { createRequire as createRequireOfBundle } from 'node:module'; const require = createRequireOfBundle(import.meta.url);",
  },
  logLevel: 'warning',
});
// The views' model carries these sources.
cpSync(join(root, 'packages/xbase/src/runtime'), join(out, 'runtime'), { recursive: true });

// Only these files are read, and none is checked, which takes a fraction of the time of compiling the whole program.
const model = readdirSync(join(core, 'model')).map((name) => `model/${name}`);
const declared = new Map([
  ...[...entries, 'types.ts'].map((name) => [join(api, name), name]),
  ...[...model, 'source/source-file.ts'].map((name) => [join(core, name), `core/${name}`]),
]);
const options = {
  declaration: true,
  emitDeclarationOnly: true,
  noCheck: true,
  noResolve: true,
  strict: true,
  lib: ['lib.es2023.d.ts'],
  types: [],
};
const { diagnostics } = ts.createProgram([...declared.keys()], options).emit(undefined, (_name, text, _mark, _onError, [source]) => {
  const path = join(out, declared.get(join(source.fileName)).replace(/\.ts$/, '.d.ts'));
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text.replaceAll("'@modelwright/core'", "'./core/index.js'").replace(/(from '\.[^']*)\.ts'/g, "$1.js'"));
});
if (diagnostics.length > 0) throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost(options)));
writeFileSync(join(out, 'core/index.d.ts'), model.map((name) => `export type * from './${name.replace(/\.ts$/, '.js')}';\n`).join(''));
