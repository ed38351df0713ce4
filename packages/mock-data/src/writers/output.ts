import { writeSync } from 'node:fs';

const capacity = 1 << 18;

/** Buffers bytes for a file descriptor. Short texts are copied by hand, which is several times quicker than a call into Node. */
export class Output {
  readonly #descriptor: number;
  #bytes = Buffer.allocUnsafe(capacity);
  #length = 0;

  constructor(descriptor: number) {
    this.#descriptor = descriptor;
  }

  /** Any text, as it is. */
  text(text: string): void {
    this.#reserve(text.length * 3);
    this.#length += this.#bytes.write(text, this.#length);
  }

  /** Text that is known to be short and ASCII. */
  ascii(text: string): void {
    this.#reserve(text.length);
    const bytes = this.#bytes;
    let length = this.#length;
    for (let index = 0; index < text.length; index++) bytes[length++] = text.charCodeAt(index);
    this.#length = length;
  }

  jsonString(text: string): void {
    this.#reserve(text.length + 2);
    const bytes = this.#bytes;
    let length = this.#length;
    bytes[length++] = 34;
    for (let index = 0; index < text.length; index++) {
      const code = text.charCodeAt(index);
      if (code < 32 || code > 126 || code === 34 || code === 92) return this.text(JSON.stringify(text));
      bytes[length++] = code;
    }
    bytes[length++] = 34;
    this.#length = length;
  }

  /** A finite number. Whole numbers and amounts of money skip the general conversion. */
  number(value: number): void {
    const cents = Math.round(value * 100);
    if (!(cents >= 0 && cents < 2 ** 31 && cents / 100 === value)) return this.ascii(String(value));
    this.#reserve(12);
    const bytes = this.#bytes;
    let whole = (cents / 100) | 0;
    const part = cents - whole * 100;
    let end = this.#length + 1;
    for (let limit = 10; limit <= whole; limit *= 10) end++;
    for (let place = end - 1; place >= this.#length; place--, whole = (whole / 10) | 0) bytes[place] = 48 + (whole % 10);
    if (part > 0) {
      bytes[end++] = 46;
      bytes[end++] = 48 + ((part / 10) | 0);
      if (part % 10 > 0) bytes[end++] = 48 + (part % 10);
    }
    this.#length = end;
  }

  flush(): void {
    for (let written = 0; written < this.#length; ) {
      try {
        written += writeSync(this.#descriptor, this.#bytes, written, this.#length - written);
      } catch (error) {
        if (!(error instanceof Error && 'code' in error && error.code === 'EAGAIN')) throw error;
        // A pipe that does not block is full. Its reader needs a moment.
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
      }
    }
    this.#length = 0;
  }

  #reserve(size: number): void {
    if (this.#length + size <= this.#bytes.length) return;
    this.flush();
    if (size > this.#bytes.length) this.#bytes = Buffer.allocUnsafe(size);
  }
}
