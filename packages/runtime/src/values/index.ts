export { doubleText, floatText } from './floats.ts';
export { holds, must, NullDereference, unlessNull } from './nulls.ts';
export * as secrets from './secrets.ts';
