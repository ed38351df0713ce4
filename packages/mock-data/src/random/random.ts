const golden = 0x9e3779b9 | 0;

/** Scatters 32 bits, one to one. The constants are those of Chris Wellons's public-domain `lowbias32`. */
export function mix(bits: number): number {
  bits = Math.imul(bits ^ (bits >>> 16), 0x7feb352d);
  bits = Math.imul(bits ^ (bits >>> 15), 0x846ca68b);
  return bits ^ (bits >>> 16);
}

/** The key of a random stream, from the names that identify it. */
export function keyOf(...names: readonly (string | number)[]): number {
  const text = names.join('\0');
  let key = text.length;
  for (let index = 0; index < text.length; index++) key = mix((key + golden) ^ text.charCodeAt(index));
  return key;
}

/** 32 random bits that depend on nothing but the arguments, so that any row can be made without those before it. */
function bitsAt(key: number, row: number, attempt: number): number {
  return mix(mix(row + golden) + mix(key + Math.imul(attempt, golden)));
}

/** A whole number from 0 to below `size`. */
export function indexAt(key: number, row: number, attempt: number, size: number): number {
  const bits = bitsAt(key, row, attempt);
  return size <= 2 ** 22 ? Math.floor((bits >>> 0) * 2 ** -32 * size) : Math.floor(fraction(bits, mix(bits ^ key) + row) * size);
}

function fraction(high: number, low: number): number {
  return ((high >>> 0) * 2 ** 21 + (low >>> 11)) * 2 ** -53;
}

/** For values that take several draws. One object serves many rows: `at` moves it to the stream of one. */
export class Random {
  #state = 0;
  #stride = golden;

  at(key: number, row: number, attempt = 0): this {
    this.#state = bitsAt(key, row, attempt);
    // With one stride for all, some rows would repeat each other's draws a few steps apart.
    this.#stride = (golden + Math.imul(row, 0x632be5aa) + (key << 1)) | 1;
    return this;
  }

  bits(): number {
    return mix((this.#state = (this.#state + this.#stride) | 0));
  }

  /** From 0 to below 1. */
  next(): number {
    return fraction(this.bits(), this.bits());
  }

  below(size: number): number {
    return Math.floor(size <= 2 ** 22 ? (this.bits() >>> 0) * 2 ** -32 * size : this.next() * size);
  }

  /** Both bounds are included. */
  between(min: number, max: number): number {
    return min + this.below(max - min + 1);
  }

  pick<T>(values: readonly T[]): T {
    return values[this.below(values.length)] as T;
  }
}
