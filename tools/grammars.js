// Runs Langium's generator for the named packages, or for all, where a grammar is newer than its output.
import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, statSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const packages = readdirSync(join(root, 'packages')).map((name) => join(root, 'packages', name));
const modified = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

// A grammar may import another package's, so any change counts for all.
const newest = Math.max(
  ...packages
    .filter((folder) => existsSync(join(folder, 'src')))
    .flatMap((folder) => readdirSync(join(folder, 'src'), { recursive: true }).map((file) => join(folder, 'src', file)))
    .filter((file) => file.endsWith('.langium'))
    .map(modified),
);

const names = process.argv.slice(2);
for (const folder of names.length > 0 ? names.map((name) => join(root, 'packages', name)) : packages) {
  const config = join(folder, 'langium-config.json');
  const output = join(folder, 'src/generated/grammar.ts');
  if (!existsSync(config) || modified(output) > Math.max(newest, modified(config))) continue;
  execFileSync(process.execPath, [join(root, 'node_modules/langium-cli/bin/langium.js'), 'generate', '--mode', 'production'], {
    cwd: folder,
    stdio: ['ignore', process.stderr, 'inherit'],
  });
  utimesSync(output, new Date(), new Date());
}
