// Bundles the command. Each language is a chunk of its own, loaded when a project needs it.
import { cpSync, existsSync, readFileSync, rmSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const root = JSON.parse(readFileSync(path('../../package.json'), 'utf8'));

rmSync(path('dist'), { recursive: true, force: true });
await build({
  entryPoints: { main: path('src/main.ts'), runtime: path('../../packages/runtime/src/index.ts') },
  outdir: path('dist'),
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  conditions: ['modelwright-source'],
  external: Object.keys(root.dependencies),
  define: { VERSION: JSON.stringify(root.version) },
  banner: { js: "import { createRequire as createRequireOfBundle } from 'node:module'; const require = createRequireOfBundle(import.meta.url);" },
  logLevel: 'warning',
});

// Files that the code finds beside itself.
const copies = {
  assets: '../../packages/runtime/src/assets',
  runtime: '../../packages/xbase/src/runtime',
  templates: '../../packages/generator/src/templates',
  'runtime-source/src': '../../packages/runtime/src',
  'runtime-source/package.json': '../../packages/runtime/package.json',
};
for (const [target, source] of Object.entries(copies)) {
  if (existsSync(path(source))) cpSync(path(source), path(`dist/${target}`), { recursive: true });
}
