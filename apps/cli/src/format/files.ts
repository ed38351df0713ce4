import { accessSync, chmodSync, constants, readFileSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { decodeText, encodeLike, readSource, SourceFile, type Diagnostics } from '@modelwright/core';
import { formatModel } from './model.ts';

/** The bytes that a file should have, if it has others. */
export async function formattedBytes(path: string, diagnostics: Diagnostics): Promise<Buffer | undefined> {
  const source = readSource(path, diagnostics);
  if (!source) return undefined;
  const bytes = readFileSync(path);
  const text = decodeText(bytes);
  const formatted = await formatModel(new SourceFile(path, text), diagnostics);
  if (formatted === undefined || formatted === text) return undefined;
  if (encodeLike(bytes, text).equals(bytes)) return encodeLike(bytes, formatted);
  diagnostics.report('format/damaged-encoding', source.span(Math.max(source.text.indexOf('\ufffd'), 0)), {});
  return undefined;
}

/** All or nothing, so that a full disk loses no model. A link stays a link, and the permissions stay. */
export function replaceFile(path: string, bytes: Buffer): void {
  accessSync(path, constants.W_OK);
  const target = realpathSync(path);
  const temporary = `${target}.${process.pid}.tmp`;
  try {
    writeFileSync(temporary, bytes);
    chmodSync(temporary, statSync(target).mode);
    renameSync(temporary, target);
  } finally {
    rmSync(temporary, { force: true });
  }
}
