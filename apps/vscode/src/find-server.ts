import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** The first installed Modelwright in or above the folders, so that the editor agrees with the project's `check`; else the extension's own. */
export function findServer(folders: readonly string[], extensionFolder: string): string {
  const upwards = (folder: string): string[] => (folder === dirname(folder) ? [folder] : [folder, ...upwards(dirname(folder))]);
  const installed = folders.flatMap(upwards).map((folder) => join(folder, 'node_modules/modelwright/apps/cli/dist/main.js'));
  return installed.find((path) => existsSync(path)) ?? join(extensionFolder, 'server/main.js');
}
