// Bundles the command. Each language is a chunk of its own, loaded when a project needs it.
import { createHash } from 'node:crypto';
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build, transform } from 'esbuild';
import { standIns } from './stand-ins.js';

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const root = JSON.parse(readFileSync(path('../../package.json'), 'utf8'));

const shared = { platform: 'node', target: 'node20', logLevel: 'warning' };

const { outputFiles: chunks } = await build({
  ...shared,
  entryPoints: [path('src/main.ts')],
  outdir: path('dist'),
  outExtension: { '.js': '.cjs' },
  bundle: true,
  splitting: true,
  format: 'esm',
  conditions: ['modelwright-source'],
  external: Object.keys(root.dependencies),
  define: { VERSION: JSON.stringify(root.version) },
  plugins: standIns,
  write: false,
});

rmSync(path('dist'), { recursive: true, force: true });
mkdirSync(path('dist'));

// esbuild splits only ES modules, and V8's code cache takes only scripts. src/launch.ts loads these, and supplies `moduleUrl`.
const asScript = {
  ...shared,
  format: 'cjs',
  supported: { 'dynamic-import': false },
  define: { 'import.meta.url': 'moduleUrl' },
  banner: "'use strict';",
};
await Promise.all(chunks.map(async ({ path, text }) => writeFileSync(path, (await transform(text, asScript)).code)));

// Files that the code finds beside itself.
const copies = {
  assets: '../../packages/runtime/src/assets',
  'dev-assets': 'src/dev/assets',
  runtime: '../../packages/xbase/src/runtime',
  templates: '../../packages/generator/src/templates',
  'runtime-source/src': '../../packages/runtime/src',
  'runtime-source/package.json': '../../packages/runtime/package.json',
};
for (const [target, source] of Object.entries(copies)) {
  if (existsSync(path(source))) cpSync(path(source), path(`dist/${target}`), { recursive: true });
}

// The caches of compiled code and of generated applications hold for exactly this build.
const digest = createHash('sha256');
for (const name of readdirSync(path('dist'), { recursive: true }).sort()) {
  if (statSync(path(`dist/${name}`)).isFile()) digest.update(name).update(readFileSync(path(`dist/${name}`)));
}
const define = { BUILD: JSON.stringify(digest.digest('hex').slice(0, 16)) };
await build({ ...shared, entryPoints: [path('src/launch.ts')], outfile: path('dist/main.js'), format: 'cjs', define });
// Node starts CommonJS sooner than an ES module.
writeFileSync(path('dist/package.json'), '{ "type": "commonjs" }\n');
