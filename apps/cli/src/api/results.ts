import { Diagnostics, SourceFile } from '@modelwright/core';
import { plainDiagnostics } from '../report/json.ts';
import type { Checked, Formatted } from './types.ts';

/** A model is unreliable after an error, so then only the diagnostics are given. */
export async function checked<Model extends object>(
  work: (diagnostics: Diagnostics) => Model | Promise<Model>,
): Promise<Checked & Partial<Model>> {
  const diagnostics = new Diagnostics();
  const model = await work(diagnostics);
  const reliable: Partial<Model> = diagnostics.errorCount === 0 ? model : {};
  return { ...reliable, diagnostics: plainDiagnostics(diagnostics.list()) };
}

export function formatted(
  format: (file: SourceFile, diagnostics: Diagnostics) => string | undefined,
  text: string,
  file: string,
): Formatted {
  const diagnostics = new Diagnostics();
  const result = format(new SourceFile(file, text.replace(/^\ufeff/, '')), diagnostics);
  const mark = text.startsWith('\ufeff') ? '\ufeff' : '';
  return { ...(result !== undefined && { text: mark + result }), diagnostics: plainDiagnostics(diagnostics.list()) };
}
