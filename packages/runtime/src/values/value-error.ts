/** A library function got a value that it cannot work with: a malformed pattern, an index out of range, a division by zero. */
export class ValueError extends Error {
  override readonly name = 'ValueError';
}

/** A value as a message shows it: quoted, and cut short if long. */
export function quoted(text: string): string {
  return JSON.stringify(text.length > 80 ? `${text.slice(0, 80)}…` : text);
}
