import { Diagnostics, type Edit } from '@modelwright/core';
import type { TextEdit } from 'vscode-languageserver';
import { formatModel } from '../format/model.ts';
import type { Request } from './request.ts';

/** Only white space changes, so each edit is one run of it, and the editor keeps its cursor and marks. Nothing, after a syntax error. */
export async function format({ file, documents }: Request): Promise<TextEdit[]> {
  const formatted = await formatModel(file, new Diagnostics());
  if (formatted === undefined) return [];
  const [before, after] = [gapsOf(file.text), gapsOf(formatted)];
  const edits = before.flatMap(({ start, text }, place): Edit[] => {
    const wanted = after[place]?.text ?? '';
    return wanted === text ? [] : [{ span: file.span(start, start + text.length), text: wanted }];
  });
  const isAlike = file.text.replace(/\s+/g, '') === formatted.replace(/\s+/g, '');
  return Object.values(
    documents.editOf(isAlike ? edits : [{ span: file.span(0, file.text.length), text: formatted }]).changes ?? {},
  ).flat();
}

/** The white space, perhaps none, before each other character and at the end. */
function gapsOf(text: string): { start: number; text: string }[] {
  return Array.from(text.matchAll(/(?<!\s)(\s*)(?:\S|$)/gu), ({ index, 1: gap = '' }) => ({ start: index, text: gap }));
}
