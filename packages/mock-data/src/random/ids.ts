import { keyOf, mix } from './random.ts';

const hex = Uint8Array.from('0123456789abcdef', (digit) => digit.charCodeAt(0));
const digit = (bits: number, shift: number): number => hex[(bits >>> shift) & 15] as number;

/** The UUIDs of a table's rows. They rise with the row, so a database appends to its indexes instead of splitting them. */
export function rowIds(...names: readonly (string | number)[]): (row: number) => string {
  const [a, b, c] = [keyOf('id', 0, ...names), keyOf('id', 1, ...names), keyOf('id', 2, ...names)];
  return (row) => uuid(a, row, mix(row ^ b), mix(row + c));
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
