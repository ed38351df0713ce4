import { fileURLToPath } from 'node:url';

// What bundle.js puts beside the command.

/** Generated code imports this, and so shares one runtime with the command. */
export const runtimeModule = new URL('./runtime.js', import.meta.url).href;

export const runtimeSourceFolder = fileURLToPath(new URL('./runtime-source/', import.meta.url));
