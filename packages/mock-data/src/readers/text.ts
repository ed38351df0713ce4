import { isUtf8 } from 'node:buffer';
import { decodeText } from '@modelwright/core';
import { ValueError } from '../mock-data-error.ts';

/** A UTF-8 letter, as its bytes look in Latin-1. */
const utf8Letter = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}/;
/** Western words have few accents in a row. Cyrillic and Asian code pages have nothing else. */
const foreignWord = /[\x80-\xff]{4}/;

/** Decodes a data file. Throws a ValueError where falling back to windows-1252 would garble it. */
export function textOfBytes(bytes: Buffer, declared?: string): string {
  if (declared === undefined && !bytes.subarray(0, 4).includes(0) && !/^(fffe|feff)/.test(bytes.toString('hex', 0, 2)) && !isUtf8(bytes)) {
    const lines = bytes.toString('latin1').split(/\r\n?|\n/);
    const broken = lines.findIndex((line) => !isUtf8(Buffer.from(line, 'latin1')));
    const foreign = lines.findIndex((line) => foreignWord.test(line) && !isUtf8(Buffer.from(line, 'latin1')));
    // Judged by whole words, since two windows-1252 characters can look like one of UTF-8 by chance.
    const mixed = lines.some((line) =>
      line.split(/[\s,;"<>]/).some((word) => utf8Letter.test(word) && isUtf8(Buffer.from(word, 'latin1'))),
    );
    if (mixed) throw new ValueError(`it is UTF-8, but line ${broken + 1} has a byte that is not; retype that line`);
    if (foreign >= 0) throw new ValueError(`line ${foreign + 1} is neither UTF-8 nor windows-1252; save the file as UTF-8`);
  }
  return decodeText(bytes, declared);
}
