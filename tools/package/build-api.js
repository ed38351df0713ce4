// Builds what other tools import from the installed package, into dist/api: bundled code, and declarations that need no other package.
import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import ts from 'typescript';
import { thirdPartyNotices } from './notices.js';

const root = fileURLToPath(new URL('../..', import.meta.url));
const [api, out] = ['apps/cli/src/api', 'dist/api'].map((folder) => join(root, folder));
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

writeFileSync(join(out, '../THIRD-PARTY-NOTICES.txt'), thirdPartyNotices());

// Only these files are read, and none is checked, which takes a fraction of the time of compiling the whole program.
const sources = [...entries, 'types.ts'].map((name) => join(api, name));
const options = {
  declaration: true,
  emitDeclarationOnly: true,
  noCheck: true,
  noResolve: true,
  strict: true,
  lib: ['lib.es2023.d.ts'],
  types: [],
};
const { diagnostics } = ts.createProgram(sources, options).emit(undefined, (name, text) => {
  writeFileSync(join(out, basename(name)), text.replace(/(from '\.[^']*)\.ts'/g, "$1.js'"));
});
if (diagnostics.length > 0) throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost(options)));
