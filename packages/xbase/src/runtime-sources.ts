import { readdirSync, readFileSync } from 'node:fs';

/** The TypeScript files of `runtime`, by name, for a generated project to carry. A build copies them beside this module. */
export function runtimeSources(): Record<string, string> {
  const folder = new URL('./runtime/', import.meta.url);
  const names = readdirSync(folder)
    .filter((name) => /^[\w-]+\.ts$/.test(name))
    .sort();
  return Object.fromEntries(names.map((name) => [name, readFileSync(new URL(name, folder), 'utf8')]));
}
