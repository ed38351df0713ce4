import { isUtf8 } from 'node:buffer';

/** What the bytes 0x80 to 0x9F stand for. Some Node versions decode windows-1252 as ISO-8859-1, which lacks them. */
const windows1252 = '€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ';

/**
 * Turns a file's bytes into text. A byte-order mark or the zero bytes of UTF-16 decide; then `declared`, an encoding
 * that the file names itself; then UTF-8 if the bytes are valid as that, and windows-1252 if not.
 * Throws a RangeError when `declared` is needed and unknown.
 */
export function decodeText(bytes: Uint8Array, declared?: string): string {
  const encoding = markedEncoding(bytes) ?? declared;
  if (encoding !== undefined) {
    const decoder = new TextDecoder(encoding);
    return decoder.encoding === 'windows-1252' ? decodeWindows1252(bytes) : decoder.decode(bytes);
  }
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return decodeWindows1252(bytes);
  }
}

/** Turns text into bytes in the encoding that `decodeText` finds for `original`, with a byte-order mark if that has one. */
export function encodeLike(original: Uint8Array, text: string): Buffer {
  const encoding = markedEncoding(original);
  if (encoding === undefined && !isUtf8(original)) {
    const bytes = text.replace(/[^\0-\u00ff]/g, (character) => String.fromCharCode(0x80 + windows1252.indexOf(character)));
    return Buffer.from(bytes, 'latin1');
  }
  const hasMark = encoding !== undefined && original[0] !== 0 && original[1] !== 0;
  const bytes = Buffer.from(hasMark ? `\ufeff${text}` : text, encoding?.startsWith('utf-16') ? 'utf16le' : 'utf8');
  return encoding === 'utf-16be' ? bytes.swap16() : bytes;
}

function markedEncoding(bytes: Uint8Array): string | undefined {
  const [first, second, third] = bytes;
  if (first === 0xef && second === 0xbb && third === 0xbf) return 'utf-8';
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  if (first === 0xfe && second === 0xff) return 'utf-16be';
  if (first && second === 0) return 'utf-16le';
  if (first === 0 && second) return 'utf-16be';
  return undefined;
}

function decodeWindows1252(bytes: Uint8Array): string {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)
    .toString('latin1')
    .replace(/[\u0080-\u009f]/g, (character) => windows1252.charAt(character.charCodeAt(0) - 0x80));
}
