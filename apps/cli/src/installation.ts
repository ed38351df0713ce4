import { fileURLToPath } from 'node:url';

/** What launch.ts gives to every chunk. */
export interface Launcher {
  /** Changes with any file of the command. */
  readonly build: string;
  /** A real `import()`. In a chunk, that is turned into `require`. */
  importModule(url: string): Promise<unknown>;
}

declare const launcher: Launcher;

export const buildId = (): string => launcher.build;
export const importModule = (url: string): Promise<unknown> => launcher.importModule(url);

/** bundle.js puts this beside the command. */
export const runtimeSourceFolder = fileURLToPath(new URL('./runtime-source/', import.meta.url));
