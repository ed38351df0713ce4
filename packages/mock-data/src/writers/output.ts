import { writeSync } from 'node:fs';
import { characterRoom, numberRoom, putAscii, putJsonString, putNumber } from './bytes.ts';

const capacity = 1 << 18;

/** Buffers bytes for a file descriptor. */
export class Output {
  // Compiled writers fill these themselves, after `reserve`.
  bytes: Buffer = Buffer.allocUnsafeSlow(capacity);
  view: DataView = new DataView(this.bytes.buffer);
  length = 0;
  readonly #descriptor: number;

  constructor(descriptor: number) {
    this.#descriptor = descriptor;
  }

  /** Any text, as it is. */
  text(text: string): void {
    this.reserve(text.length * 3);
    this.length += this.bytes.write(text, this.length);
  }

  /** Text that is known to be short and ASCII. */
  ascii(text: string): void {
    this.reserve(text.length);
    this.length = putAscii(this.bytes, this.length, text);
  }

  jsonString(text: string): void {
    this.reserve(text.length * characterRoom + 2);
    this.length = putJsonString(this.bytes, this.length, text);
  }

  number(value: number): void {
    this.reserve(numberRoom);
    this.length = putNumber(this.bytes, this.length, value);
  }

  flush(): void {
    for (let written = 0; written < this.length;) {
      try {
        written += writeSync(this.#descriptor, this.bytes, written, this.length - written);
      } catch (error) {
        if (!(error instanceof Error && 'code' in error && error.code === 'EAGAIN')) throw error;
        // A pipe that does not block is full. Its reader needs a moment.
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
      }
    }
    this.length = 0;
  }

  reserve(size: number): void {
    if (this.length + size <= this.bytes.length) return;
    this.flush();
    if (size <= this.bytes.length) return;
    this.bytes = Buffer.allocUnsafeSlow(size);
    this.view = new DataView(this.bytes.buffer);
  }
}
