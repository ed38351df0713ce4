import type { Value } from '../plan.ts';
import { mix } from '../random/random.ts';

/**
 * The values that a unique property has taken, in 7 bytes each. It keeps 48 bits of a hash beside the bits that place it,
 * so it never misses a duplicate, and the odds that it sees one where there is none are about one in 10^13 a row.
 */
export class Fingerprints {
  readonly #high: Int32Array;
  readonly #low: Uint16Array;
  #place = 0;
  #a = 0;
  #b = 0;
  size = 0;

  constructor(capacity: number) {
    const places = Math.ceil(capacity / 0.86) + 8;
    this.#high = new Int32Array(places);
    this.#low = new Uint16Array(places);
  }

  has(value: Value): boolean {
    const text = String(value);
    let a = 0x1b873593;
    let b = text.length;
    let c = 0x2545f491;
    for (let index = 0; index < text.length; index++) {
      const code = text.charCodeAt(index);
      a = Math.imul(a ^ code, 0x01000193);
      b = Math.imul((b << 13) | (b >>> 19), 0x5bd1e995) + code;
      c = Math.imul(c ^ (c >>> 15) ^ code, 0x2c1b3c6d);
    }
    const high = (this.#a = mix(a) | 1);
    const low = (this.#b = mix(b) & 0xffff);
    const places = this.#high.length;
    let place = Math.floor((mix(c) >>> 0) * 2 ** -32 * places);
    for (; this.#high[place] !== 0; place = place + 1 === places ? 0 : place + 1) {
      if (this.#high[place] === high && this.#low[place] === low) return true;
    }
    this.#place = place;
    return false;
  }

  /** Takes the value that `has` was last asked about and did not find. */
  takeLast(): void {
    this.#high[this.#place] = this.#a;
    this.#low[this.#place] = this.#b;
    this.size++;
  }
}
