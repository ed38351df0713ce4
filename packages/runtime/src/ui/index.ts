export type { Finding } from './checks.ts';
export type { Definition, Rule } from './definition.ts';
export type { Look } from './looks.ts';
export { show } from './show.ts';
