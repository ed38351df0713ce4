// Runs Langium's generator for the named packages, or for all, where a grammar is newer than its output.
import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, statSync, utimesSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const packages = readdirSync(join(root, 'packages')).map((name) => join(root, 'packages', name));
const modified = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

/** A grammar may import those of the packages that its own depends on. */
function newestGrammar(folder) {
  const { dependencies = {} } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const others = packages.filter((other) => `@modelwright/${basename(other)}` in dependencies);
  const files = [folder, ...others].flatMap((each) =>
    readdirSync(join(each, 'src'), { recursive: true }).map((file) => join(each, 'src', file)),
  );
  return Math.max(...files.filter((file) => file.endsWith('.langium')).map(modified));
}

const names = process.argv.slice(2);
for (const folder of names.length > 0 ? names.map((name) => join(root, 'packages', name)) : packages) {
  const config = join(folder, 'langium-config.json');
  const output = join(folder, 'src/generated/grammar.ts');
  if (!existsSync(config) || modified(output) > Math.max(newestGrammar(folder), modified(config))) continue;
  execFileSync(process.execPath, [join(root, 'node_modules/langium-cli/bin/langium.js'), 'generate', '--mode', 'production'], {
    cwd: folder,
    stdio: ['ignore', process.stderr, 'inherit'],
  });
  utimesSync(output, new Date(), new Date());
}
