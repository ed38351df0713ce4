/** The shortest decimal that reads back as this single-precision value: 1234.56, not 1234.56005859375. */
export function shortestFloat(value: number): number {
  if (!Number.isFinite(value) || (Number.isInteger(value) && Math.abs(value) < 2 ** 24)) return value;
  const single = Math.fround(value);
  // Most floats are amounts of money. At this size no two numbers with two decimals are the same float.
  const cents = Math.round(single * 100) / 100;
  if (Math.abs(single) < 2 ** 16 && Math.fround(cents) === single) return cents;
  for (let digits = 1; digits < 9; digits++) {
    const candidate = Number(single.toPrecision(digits));
    if (Math.fround(candidate) === single) return candidate;
  }
  return Number(single.toPrecision(9));
}

export function floatText(value: number | null): string {
  return doubleText(value === null ? null : shortestFloat(value));
}

/** Always with a fraction, as in `4.0`. */
export function doubleText(value: number | null): string {
  const text = String(value);
  return /^-?\d+$/.test(text) ? `${text}.0` : text;
}
