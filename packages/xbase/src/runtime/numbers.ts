export function divisor(value: number): number {
  if (value === 0) throw new Error('it divides by zero');
  return value;
}

/** Java's `(int)`: cuts the fraction off, and stops at the limits. */
export function toInt(value: number): number {
  return Math.max(-(2 ** 31), Math.min(2 ** 31 - 1, value)) | 0;
}

export function parseWhole(text: string | null, limit: number): number {
  const value = Number(text);
  if (!/^[+-]?\d+$/.test(text ?? '') || value >= limit || value < -limit) throw new Error(`'${text}' is not a whole number of this size`);
  return value + 0;
}

export function parseDecimal(text: string | null): number {
  if (!/^\s*[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?\s*$/i.test(text ?? '')) throw new Error(`'${text}' is not a number`);
  return Number(text);
}

/** A BigDecimal is a number that is kept to 15 digits, so that 0.1 + 0.2 is 0.3. */
export function decimal(value: number): number {
  return Number(value.toPrecision(15));
}

export function roundTo(value: number, places: number, mode: string): number {
  const shifted = decimal(Math.abs(value) * 10 ** places);
  const down = Math.floor(shifted);
  const rest = shifted - down;
  const rules: Record<string, boolean> = {
    UP: rest > 0,
    CEILING: rest > 0 && value > 0,
    FLOOR: rest > 0 && value < 0,
    HALF_UP: rest >= 0.5,
    HALF_DOWN: rest > 0.5,
    HALF_EVEN: rest > 0.5 || (rest === 0.5 && down % 2 === 1),
  };
  return decimal((Math.sign(value) * (down + Number(rules[mode] ?? false))) / 10 ** places) + 0;
}

/** As Java prints a double: `3.0`, `1.5E7`. */
export function doubleText(value: number | null): string {
  if (value === null || !Number.isFinite(value)) return String(value);
  if (value === 0 || (Math.abs(value) >= 1e-3 && Math.abs(value) < 1e7)) return Number.isInteger(value) ? `${value}.0` : String(value);
  const [digits = '', exponent] = value.toExponential().split('e');
  return `${digits.includes('.') ? digits : `${digits}.0`}E${Number(exponent)}`;
}

export function grouped(digits: string, size = 3): string {
  return digits.replace(new RegExp(`\\B(?=(\\d{${size}})+$)`, 'g'), ',');
}

/** `DecimalFormat`, with `0`, `#`, `,`, `.` and `%`. */
export function formatDecimal(pattern: string, value: number): string {
  const [, prefix = '', whole = '', fraction = '', suffix = ''] = /^([^#0,.]*)([#0,]*)(?:\.([#0]*))?([^;]*)/.exec(pattern) ?? [];
  const rounded = roundTo(Math.abs(value) * ((prefix + suffix).includes('%') ? 100 : 1), fraction.length, 'HALF_EVEN');
  const [left = '', right = ''] = rounded.toFixed(fraction.length).split('.');
  const decimals = right.replace(/0+$/, '').padEnd(fraction.lastIndexOf('0') + 1, '0');
  const digits = (left === '0' && fraction.includes('0') ? '' : left).padStart(whole.replace(/[#,]/g, '').length, '0');
  const integer = whole.includes(',') ? grouped(digits, Math.max(1, whole.length - whole.lastIndexOf(',') - 1)) : digits;
  return `${value < 0 ? '-' : ''}${prefix.replaceAll("'", '')}${integer}${decimals ? `.${decimals}` : ''}${suffix.replaceAll("'", '')}`;
}

interface Chance {
  next(): number;
}

/** `end` is excluded. */
export function between(random: Chance, start: number, end: number): number {
  if (!(end > start)) throw new Error(`there is no whole number from ${start} to below ${end}`);
  return start + Math.floor(random.next() * (end - start));
}

/** `new Random(seed)`: the same seed gives the same numbers, though not Java's. */
export function seeded(seed: number): Chance {
  let state = (seed | 0) ^ Math.floor(seed / 2 ** 32);
  return {
    next() {
      let bits = (state = (state + 0x9e3779b9) | 0);
      bits = Math.imul(bits ^ (bits >>> 16), 0x7feb352d);
      bits = Math.imul(bits ^ (bits >>> 15), 0x846ca68b);
      return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
    },
  };
}

export function randomUuid(random: Chance): string {
  return 'xxxxxxxx-xxxx-4xxx-yxxx-xxxxxxxxxxxx'.replace(/[xy]/g, (letter) =>
    (letter === 'x' ? between(random, 0, 16) : between(random, 8, 12)).toString(16),
  );
}
