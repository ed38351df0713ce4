import { extname } from 'node:path';
import type { Diagnostics, SourceFile } from '@modelwright/core';

type Formatter = (file: SourceFile, diagnostics: Diagnostics) => string | undefined;

const formatters: Readonly<Record<string, (() => Promise<Formatter>) | undefined>> = {
  '.app': async () => (await import('@modelwright/webdsl')).formatWebdsl,
  '.blip': async () => (await import('@modelwright/blip')).formatBlip,
  '.entitymock': async () => (await import('@modelwright/entitymock')).formatEntitymock,
  '.lang': async () => (await import('@modelwright/bobcat')).formatBobcat,
  '.uimodel': async () => (await import('@modelwright/uimodel')).formatUimodel,
};

export const formattedExtensions = Object.keys(formatters);

/** A model's text laid out anew, in the language that its name ends in. Gives nothing after an error, or for another kind of file. */
export async function formatModel(file: SourceFile, diagnostics: Diagnostics): Promise<string | undefined> {
  const format = await formatters[extname(file.path).toLowerCase()]?.();
  return format?.(file, diagnostics);
}
