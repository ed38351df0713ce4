import { fileURLToPath } from 'node:url';

export const inRepository = (path) => fileURLToPath(new URL(`../../../${path}`, import.meta.url));

/** The built `modelwright` command. */
export const command = inRepository('apps/cli/dist/main.js');
