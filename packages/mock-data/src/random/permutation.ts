import { mix } from './random.ts';

const widest = 2 ** 31;

/** The place of `index` in a shuffle of 0 to below `size`, without holding the shuffle: different indexes get different places. */
export function shuffled(index: number, size: number, key: number): number {
  if (size > widest) return shuffled(index, widest, key) * Math.floor(size / widest);
  if (size <= 1) return 0;
  // A Feistel network shuffles the next power of four; a result that is too large goes through it again.
  const half = (33 - Math.clz32(size - 1)) >> 1;
  const mask = (1 << half) - 1;
  let place = index % size;
  do {
    let left = place >>> half;
    let right = place & mask;
    for (let round = 0; round < 3; round++) {
      left ^= mix(right + key + round * 0x20000) & mask;
      right ^= mix(left + key + round * 0x20000 + 0x10000) & mask;
    }
    place = ((left << half) | right) >>> 0;
  } while (place >= size);
  return place;
}
