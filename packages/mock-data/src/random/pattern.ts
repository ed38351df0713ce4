import RandExp from 'randexp';
import type { Random } from './random.ts';

const maxRepeats = 10_000;

/** Makes text that matches a regular expression. Throws a SyntaxError for one that is malformed or that repeats without measure. */
export function patternMaker(pattern: string): (random: Random) => string {
  const repeats = Array.from(pattern.matchAll(/\{(\d+)(?:,(\d*))?\}/g), ([, min, max]) => Number(max || min) || 1);
  const bound = /\)\{/.test(pattern) ? repeats.reduce((a, b) => a * b, 1) : Math.max(0, ...repeats);
  if (bound > maxRepeats ** 1.5 || repeats.some((count) => count > maxRepeats))
    throw new SyntaxError(`it repeats more than ${maxRepeats} times`);
  const maker = new RandExp(new RegExp(pattern));
  maker.max = 8;
  return (random) => {
    maker.randInt = (min, max) => random.between(min, max);
    return maker.gen();
  };
}
