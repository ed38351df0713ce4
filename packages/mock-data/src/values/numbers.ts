/** The multiples of a step that lie within two bounds. They are counted in whole units, since 3 * 0.1 is not 0.3. */
export interface Steps {
  readonly first: number;
  readonly count: number;
  readonly units: number;
  readonly scale: number;
}

export function stepsWithin(min: number, max: number, step: number): Steps {
  let scale = 1;
  while (scale < 1e12 && Math.round(step * scale) / scale !== step) scale *= 10;
  const units = Math.round(step * scale);
  let first = Math.round(min / step);
  let last = Math.round(max / step);
  if ((first * units) / scale < min) first++;
  if ((last * units) / scale > max) last--;
  return { first, count: Math.max(0, last - first + 1), units, scale };
}

/** The shortest decimal that stands for the same 32-bit float. */
export function asFloat(value: number): number {
  if (Math.abs(value) < 65_536 && Math.round(value * 100) / 100 === value) return value;
  const float = Math.fround(value);
  for (let digits = 6; digits < 9; digits++) {
    const shorter = Number(float.toPrecision(digits));
    if (Math.fround(shorter) === float) return shorter;
  }
  return Number(float.toPrecision(9));
}
