// Packs the extension with the built command in it: node build.js [FILE], by default into dist/modelwright.vsix.
import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { thirdPartyNotices } from '../../tools/package/notices.js';
import { grammarOf } from './packaging/grammars.js';
import { configurationOf, languages, manifestOf } from './packaging/manifest.js';
import { vsixOf } from './packaging/vsix.js';

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const { version } = JSON.parse(readFileSync(path('../../package.json'), 'utf8'));
const target = process.argv[2] ?? path('dist/modelwright.vsix');

const { outputFiles } = await build({
  entryPoints: [path('src/extension.ts')],
  bundle: true,
  platform: 'node',
  target: 'node20',
  format: 'cjs',
  external: ['vscode'],
  write: false,
});

const command = path('../cli/dist');
// Only generating an application needs these.
const isNeeded = (name) => !/^(assets|dev-assets|runtime-source|templates)\//.test(name) && statSync(join(command, name)).isFile();
const server = readdirSync(command, { recursive: true })
  .map((name) => name.replaceAll('\\', '/'))
  .filter(isNeeded)
  .sort();

const files = Object.fromEntries([
  ['extension.cjs', outputFiles[0].text],
  ['README.md', readFileSync(path('README.md'))],
  ['LICENSE.txt', readFileSync(path('../../LICENSE'))],
  ['THIRD-PARTY-NOTICES.txt', thirdPartyNotices()],
  ...languages.flatMap(({ id }) => [
    [`languages/${id}.json`, JSON.stringify(configurationOf(id), null, 2)],
    [`syntaxes/${id}.tmLanguage.json`, JSON.stringify(grammarOf(id), null, 2)],
  ]),
  ...server.map((name) => [`server/${name}`, readFileSync(join(command, name))]),
]);

mkdirSync(dirname(target), { recursive: true });
writeFileSync(target, vsixOf(manifestOf(version), files));
console.log(target);
