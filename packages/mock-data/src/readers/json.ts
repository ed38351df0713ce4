import type { Diagnostics, SourceFile } from '@modelwright/core';
import type { DataRecord, IsKnown } from './records.ts';
import { recordsIn } from './tree.ts';

/** Reads one document, or one on each line. */
export function readJson(file: SourceFile, isKnown: IsKnown, diagnostics: Diagnostics): DataRecord[] | undefined {
  const lines = Array.from(file.text.matchAll(/^.*\S.*$/gm));
  const perLine = lines.length > 1 && lines.every(([line]) => /^\s*\{.*\}\s*$/.test(line));
  const documents: unknown[] = [];
  for (const { text, offset } of perLine
    ? lines.map((line) => ({ text: line[0], offset: line.index }))
    : [{ text: file.text, offset: 0 }]) {
    try {
      documents.push(JSON.parse(text));
    } catch (error) {
      const message = error instanceof Error ? error.message : String(error);
      const position = Number(/position (\d+)/.exec(message)?.[1] ?? 0);
      diagnostics.report('import/malformed', file.span(offset + position), {
        format: 'JSON',
        cause: message.replace(/ in JSON at .*/s, '').replace(/\s+/g, ' '),
      });
      return undefined;
    }
  }
  const starts = objectStarts(file.text, documents);
  return recordsIn(perLine ? documents : documents[0], isKnown, (node) => file.span(starts.get(node) ?? 0));
}

/** `JSON.parse` keeps no positions, but its objects come in the order of their opening braces. */
function objectStarts(text: string, documents: unknown[]): Map<object, number> {
  const braces = text.matchAll(/"[^"\\]*(?:\\.[^"\\]*)*"|\{/g);
  const starts = new Map<object, number>();
  for (const stack: unknown[] = [documents]; stack.length > 0;) {
    const value = stack.pop();
    if (typeof value !== 'object' || value === null) continue;
    if (!Array.isArray(value)) {
      let brace = braces.next();
      while (!brace.done && brace.value[0] !== '{') brace = braces.next();
      starts.set(value, brace.value?.index ?? 0);
    }
    for (const child of Object.values(value).reverse()) stack.push(child);
  }
  return starts;
}
