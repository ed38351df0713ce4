import { keyOf, mix } from './random.ts';

const hex = Uint8Array.from('0123456789abcdef', (digit) => digit.charCodeAt(0));
const digit = (bits: number, shift: number): number => hex[(bits >>> shift) & 15] as number;

const digitPairs = Uint16Array.from({ length: 256 }, (_, byte) => digit(byte, 4) | (digit(byte, 0) << 8));
const fourDigits = (bits: number): number => (digitPairs[(bits >>> 8) & 255] as number) | ((digitPairs[bits & 255] as number) << 16);

export interface RowIds {
  text(row: number): string;
  /** Writes the same 36 characters as bytes, which is much quicker than making the text and copying it. */
  put(view: DataView, place: number, row: number): void;
}

/** The UUIDs of a table's rows. They rise with the row, so a database appends to its indexes instead of splitting them. */
export function rowIds(...names: readonly (string | number)[]): RowIds {
  const [a, second, third] = [keyOf('id', 0, ...names), keyOf('id', 1, ...names), keyOf('id', 2, ...names)];
  return {
    text: (row) => uuid(a, row, mix(row ^ second), mix(row + third)),
    put(view, place, row) {
      const c = mix(row ^ second);
      const d = mix(row + third);
      view.setInt32(place, fourDigits(a >>> 16), true);
      view.setInt32(place + 4, fourDigits(a), true);
      view.setInt32(place + 9, fourDigits(row >>> 16), true);
      view.setInt32(place + 14, fourDigits(0x4000 | ((row >>> 4) & 0xfff)), true);
      view.setInt32(place + 19, fourDigits(0x8000 | ((row & 15) << 10) | ((c >>> 30) << 8) | ((c >>> 16) & 255)), true);
      view.setInt32(place + 24, fourDigits(c), true);
      view.setInt32(place + 28, fourDigits(d >>> 16), true);
      view.setInt32(place + 32, fourDigits(d), true);
      for (let dash = 8; dash <= 23; dash += 5) view.setUint8(place + dash, 45);
    },
  };
}

/** A version-4 UUID of four 32-bit words. All bits of the first two are kept, in order. */
export function uuid(a: number, b: number, c: number, d: number): string {
  // prettier-ignore
  return String.fromCharCode(
    digit(a, 28), digit(a, 24), digit(a, 20), digit(a, 16), digit(a, 12), digit(a, 8), digit(a, 4), digit(a, 0), 45,
    digit(b, 28), digit(b, 24), digit(b, 20), digit(b, 16), 45,
    52, digit(b, 12), digit(b, 8), digit(b, 4), 45,
    digit(8 | ((b >>> 2) & 3), 0), digit(((b & 3) << 2) | (c >>> 30), 0), digit(c, 20), digit(c, 16), 45,
    digit(c, 12), digit(c, 8), digit(c, 4), digit(c, 0),
    digit(d, 28), digit(d, 24), digit(d, 20), digit(d, 16), digit(d, 12), digit(d, 8), digit(d, 4), digit(d, 0),
  );
}

export const uuidShape = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/i;
