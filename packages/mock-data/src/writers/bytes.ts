// Each of these writes into room that has been reserved, and gives the place after what it wrote.
// Copying short texts by hand is several times quicker than a call into Node for each.

/** The most bytes that a character takes in JSON, and that a number takes. */
export const characterRoom = 6;
export const numberRoom = 26;

export function putAscii(bytes: Buffer, place: number, text: string): number {
  const { length } = text;
  for (let index = 0; index < length; index++) bytes[place + index] = text.charCodeAt(index);
  return place + length;
}

export function putJsonString(bytes: Buffer, place: number, text: string): number {
  const { length } = text;
  bytes[place] = 34;
  for (let index = 0; index < length; index++) {
    const code = text.charCodeAt(index);
    if (code < 32 || code > 126 || code === 34 || code === 92) return place + bytes.write(JSON.stringify(text), place);
    bytes[place + 1 + index] = code;
  }
  bytes[place + 1 + length] = 34;
  return place + length + 2;
}

/** A finite number. Whole numbers and amounts of money skip the general conversion. */
export function putNumber(bytes: Buffer, place: number, value: number): number {
  const cents = Math.round(value * 100);
  if (!(cents >= 0 && cents < 2 ** 31 && cents / 100 === value)) return putAscii(bytes, place, String(value));
  let whole = (cents / 100) | 0;
  const part = (cents | 0) - whole * 100;
  let end = place + 1;
  for (let limit = 10; limit <= whole; limit *= 10) end++;
  for (let at = end - 1; at >= place; at--, whole = (whole / 10) | 0) bytes[at] = 48 + (whole % 10);
  if (part === 0) return end;
  bytes[end++] = 46;
  bytes[end++] = 48 + ((part / 10) | 0);
  if (part % 10 > 0) bytes[end++] = 48 + (part % 10);
  return end;
}
