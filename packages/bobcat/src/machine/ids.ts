import { mix, shuffled } from '@modelwright/mock-data';

export const idKinds = ['$uid', '$incr', '$uniqint'] as const;
export type IdKind = (typeof idKinds)[number];

const base32 = Uint8Array.from('0123456789abcdefghijklmnopqrstuv', (digit) => digit.charCodeAt(0));
const digit = (bits: number, shift: number): number => base32[(bits >>> shift) & 31] as number;

/** Gives each serial number its own id. `small` keeps whole numbers within an application's Int. */
export function idsOf(kind: IdKind, key: number, small: boolean): (serial: number) => string | number {
  if (kind === '$incr') return (serial) => serial;
  if (kind === '$uniqint') return (serial) => (small ? 0 : (key >>> 10) * 2 ** 31) + shuffled(serial, 2 ** 31, key);
  // Twelve bytes in base 32, so the last digit holds one bit.
  return (serial) => {
    const rest = mix(serial ^ key);
    // prettier-ignore
    return String.fromCharCode(
      digit(key, 27), digit(key, 22), digit(key, 17), digit(key, 12), digit(key, 7), digit(key, 2), digit((key << 3) | (serial >>> 29), 0),
      digit(serial, 24), digit(serial, 19), digit(serial, 14), digit(serial, 9), digit(serial, 4), digit((serial << 1) | (rest >>> 31), 0),
      digit(rest, 26), digit(rest, 21), digit(rest, 16), digit(rest, 11), digit(rest, 6), digit(rest, 1), digit(rest << 4, 0),
    );
  };
}
