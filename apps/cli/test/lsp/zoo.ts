import { cpSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { project } from '../support/cli.ts';

/** A copy of the project in `zoo`, which has every language, in a folder with a space in its name. */
export function zooFolder() {
  const folder = project();
  cpSync(fileURLToPath(new URL('zoo', import.meta.url)), folder, { recursive: true });
  return folder;
}
