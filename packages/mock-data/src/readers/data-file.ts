import { readFileSync, statSync } from 'node:fs';
import { extname } from 'node:path';
import { noteInput, SourceFile, type Diagnostics } from '@modelwright/core';
import { ValueError } from '../mock-data-error.ts';
import { readCsv } from './csv.ts';
import { readJson } from './json.ts';
import type { DataRecord, IsKnown } from './records.ts';
import { textOfBytes } from './text.ts';
import { declaredEncoding, readXml } from './xml.ts';

const maxMegabytes = 128;
/** A file of any other name shows its format by its first character. */
const firstByExtension = new Map(Object.entries({ '.csv': '', '.tsv': '', '.xml': '<', '.json': '[', '.ndjson': '{' }));

/** Reads the rows of an XML, JSON or CSV file. Reports why, if it cannot. */
export function readDataFile(path: string, isKnown: IsKnown, diagnostics: Diagnostics): DataRecord[] | undefined {
  const start = new SourceFile(path, '').span(0);
  noteInput(path);
  let text: string;
  try {
    if (statSync(path).size > maxMegabytes * 2 ** 20) {
      diagnostics.report('source/too-large', start, { megabytes: maxMegabytes });
      return undefined;
    }
    const bytes = readFileSync(path);
    text = textOfBytes(bytes, declaredEncoding(bytes));
  } catch (error) {
    if (error instanceof ValueError) diagnostics.report('import/malformed', start, { format: 'text', cause: error.message });
    else diagnostics.report('source/unreadable', start, { cause: error instanceof Error ? error.message : String(error) });
    return undefined;
  }
  if (text.includes('\0')) {
    diagnostics.report('import/malformed', start, {
      format: 'text',
      cause: 'it is a binary file, such as a workbook or an archive; save it as CSV, XML or JSON',
    });
    return undefined;
  }
  const file = new SourceFile(path, text.replace(/\r*\n|\r/g, '\n').replace(/^\uFEFF+|\p{Cc}(?<![\n\t])\s*$/gu, ''));
  const first = firstByExtension.get(extname(path).toLowerCase()) ?? file.text.trimStart().charAt(0);
  try {
    return (first === '<' ? readXml : first === '[' || first === '{' ? readJson : readCsv)(file, isKnown, diagnostics);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    diagnostics.report('syntax/too-deep', start, {});
    return undefined;
  }
}
