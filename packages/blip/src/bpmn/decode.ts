import { isAscii, isUtf8 } from 'node:buffer';
import { readFileSync, statSync } from 'node:fs';
import { decodeText, SourceFile, sourceFile, unsavedText, type Diagnostics } from '@modelwright/core';

const maxMegabytes = 16;

/** Reads a diagram's text in the encoding that it marks or declares. */
export function readXmlSource(path: string, diagnostics: Diagnostics): SourceFile | undefined {
  const unsaved = unsavedText(path);
  if (unsaved !== undefined) return sourceFile(path, unsaved);
  const start = new SourceFile(path, '').span(0);
  try {
    if (statSync(path).size <= maxMegabytes * 2 ** 20) return decode(path, readFileSync(path), diagnostics);
    diagnostics.report('source/too-large', start, { megabytes: maxMegabytes });
  } catch (error) {
    if (!(error instanceof Error && 'code' in error)) throw error;
    diagnostics.report('source/unreadable', start, { cause: error.message });
  }
  return undefined;
}

function decode(path: string, bytes: Buffer, diagnostics: Diagnostics): SourceFile | undefined {
  // After a byte-order mark, or in UTF-16, this finds nothing, and the bytes decide.
  const head = bytes.toString('latin1', 0, 200);
  const declared = /^<\?xml\s[^>]*?encoding\s*=\s*["']([\w.:-]+)["']/.exec(head)?.[1];
  const source = (encoding?: string): SourceFile => sourceFile(path, decodeText(bytes, encoding));
  if (declared === undefined) return source();

  const at = head.indexOf(declared, head.indexOf('encoding'));
  const span = new SourceFile(path, head).span(at, at + declared.length);
  const encoding = standardName(declared);
  if (isAscii(bytes) && encoding !== 'iso-2022-jp') return source();
  if (encoding === undefined) {
    diagnostics.report('bpmn/unknown-encoding', span, { declared });
    return undefined;
  }
  // Editors convert a file and leave its declaration. Western text in a legacy encoding is never valid UTF-8 by chance.
  const utf8 = isUtf8(bytes);
  const fits = encoding === 'utf-8' ? utf8 : encoding === 'windows-1252' ? !utf8 : !encoding.startsWith('utf-16');
  if (fits) return source(encoding);
  const used = utf8 || isMostlyUtf8(bytes) ? 'UTF-8' : 'windows-1252';
  diagnostics.report('bpmn/wrong-encoding', span, {
    declared,
    used: used === 'UTF-8' && !utf8 ? 'UTF-8 with � for each stray byte' : used,
  });
  return source(used);
}

/** A stray byte must not garble every other name. */
function isMostlyUtf8(bytes: Buffer): boolean {
  const foreign = bytes.toString('utf8').replace(/\p{ASCII}+/gu, '');
  return foreign.replaceAll('\ufffd', '').length * 2 >= foreign.length;
}

function standardName(encoding: string): string | undefined {
  try {
    return new TextDecoder(encoding).encoding;
  } catch {
    return undefined;
  }
}
