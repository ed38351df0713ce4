import { isUtf8 } from 'node:buffer';

/** Reads UTF-8, UTF-16, and otherwise Windows-1252, which is what spreadsheets save. */
export function decodeText(bytes: Buffer): string {
  const mark = bytes.subarray(0, 2).toString('hex');
  if (/^(fffe|(?!00)..00)$/.test(mark)) return new TextDecoder('utf-16le').decode(bytes);
  if (/^(feff|00(?!00)..)$/.test(mark)) return new TextDecoder('utf-16be').decode(bytes);
  // Streaming avoids a shortcut in some Node.js versions that reads Windows-1252 as Latin-1.
  return isUtf8(bytes) ? new TextDecoder().decode(bytes) : new TextDecoder('windows-1252').decode(bytes, { stream: true });
}
