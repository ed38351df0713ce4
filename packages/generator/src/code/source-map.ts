import { addMapping, GenMapping, setSourceContent, toEncodedMap } from '@jridgewell/gen-mapping';
import type { SourceFile, Span } from '@modelwright/core';

// Code is put together from strings, so a position in a model travels inside them as a mark. String literals have
// their control characters escaped, and cannot hold one.
const opening = '\u0001';
const closing = '\u0002';

export class Marks {
  readonly #spans: Span[] = [];

  at(span: Span): string {
    return `${opening}${this.#spans.push(span) - 1}${closing}`;
  }

  /** Takes the marks out of `marked`, and makes a source map of them. */
  resolve(marked: string, fileName: string, pathOf: (file: SourceFile) => string): { code: string; map: string } {
    const map = new GenMapping({ file: fileName });
    let current: Span | undefined;
    const lines = marked.split('\n').map((line, index) => {
      const [start = '', ...pieces] = line.split(opening);
      let code = start;
      const add = (span: Span): void => {
        const { line, column } = span.file.position(span.start);
        const source = pathOf(span.file);
        addMapping(map, { generated: { line: index + 1, column: code === start ? 0 : code.length }, source, original: { line, column: column - 1 } });
        setSourceContent(map, source, span.file.text);
      };
      if (current && pieces.length === 0) add(current);
      for (const piece of pieces) {
        const [number, rest = ''] = piece.split(closing);
        current = this.#spans[Number(number)];
        if (current) add(current);
        code += rest;
      }
      return code;
    });
    return { code: lines.join('\n'), map: JSON.stringify(toEncodedMap(map)) };
  }
}
