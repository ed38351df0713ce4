export type { Definition, Rule } from './definition.ts';
export { show } from './show.ts';
