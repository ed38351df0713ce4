import type { Random } from '../random/random.ts';

/** Placeholder text: sentences of 4 to 12 words, paragraphs of 3 to 6 sentences. */
export function proseMaker(
  words: readonly string[],
  unit: 'words' | 'sentences' | 'paragraphs',
  count: number,
): (random: Random) => string {
  const capitals = words.map((word) => word.charAt(0).toUpperCase() + word.slice(1));
  const spaced = words.map((word) => ` ${word}`);
  const phrase = (random: Random, first: readonly string[], length: number): string => {
    let text = length > 0 ? random.pick(first) : '';
    for (let index = 1; index < length; index++) text += random.pick(spaced);
    return text;
  };
  const repeat = (random: Random, times: number, separator: string, part: (random: Random) => string): string => {
    let text = times > 0 ? part(random) : '';
    for (let index = 1; index < times; index++) text += separator + part(random);
    return text;
  };
  const sentence = (random: Random): string => `${phrase(random, capitals, random.between(4, 12))}.`;
  const paragraph = (random: Random): string => repeat(random, random.between(3, 6), ' ', sentence);
  if (unit === 'words') return (random) => phrase(random, words, count);
  return unit === 'sentences' ? (random) => repeat(random, count, ' ', sentence) : (random) => repeat(random, count, '\n\n', paragraph);
}
