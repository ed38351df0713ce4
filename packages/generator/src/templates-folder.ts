import { fileURLToPath } from 'node:url';

/** Every build puts the templates beside the code, bundled or not. */
export const templatesFolder = fileURLToPath(new URL('./templates/', import.meta.url));
