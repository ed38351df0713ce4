import { readFileSync, statSync } from 'node:fs';
import type { Diagnostics } from '../diagnostics/diagnostics.ts';
import { decodeText } from './decode.ts';
import { SourceFile } from './source-file.ts';
import { sourceFile, unsavedText } from './store.ts';

const maxModelMegabytes = 8;

/** Reads a model in any common encoding, with `\n` as its line end. Reports why, if it cannot. */
export function readSource(path: string, diagnostics: Diagnostics): SourceFile | undefined {
  const unsaved = unsavedText(path);
  if (unsaved !== undefined) return sourceFile(path, unsaved);
  const start = new SourceFile(path, '').span(0);
  try {
    if (statSync(path).size > maxModelMegabytes * 2 ** 20) {
      diagnostics.report('source/too-large', start, { megabytes: maxModelMegabytes });
      return undefined;
    }
    return sourceFile(path, decodeText(readFileSync(path)));
  } catch (error) {
    if (!(error instanceof Error && 'code' in error)) throw error;
    diagnostics.report('source/unreadable', start, { cause: error.message });
    return undefined;
  }
}
