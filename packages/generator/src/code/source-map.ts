import { addMapping, GenMapping, setSourceContent, toEncodedMap } from '@jridgewell/gen-mapping';
import type { SourceFile, Span } from '@modelwright/core';

// Code is put together from strings, so a position in a model travels inside them as a mark. String literals have
// their control characters escaped, and cannot hold one.
const opening = '\u0001';
const closing = '\u0002';
const mark = new RegExp(`${opening}\\d+${closing}`, 'g');

/** A longer model goes into one map only, or the maps would grow with the square of its size. */
const maxRepeatedText = 20_000;

export interface ModelSources {
  pathOf(file: SourceFile): string;
  /** The models whose text an earlier map holds. */
  readonly embedded: Set<SourceFile>;
}

export class Marks {
  readonly #spans: Span[] = [];

  at(span: Span): string {
    return `${opening}${this.#spans.push(span) - 1}${closing}`;
  }

  static strip(marked: string): string {
    return marked.replace(mark, '');
  }

  /** The source map of `marked` without its marks. */
  map(marked: string, fileName: string, models: ModelSources): string {
    const map = new GenMapping({ file: fileName });
    const sources = new Map<SourceFile, string>();
    const introduce = (file: SourceFile): string => {
      const source = models.pathOf(file);
      sources.set(file, source);
      setSourceContent(map, source, file.text.length > maxRepeatedText && models.embedded.has(file) ? null : file.text);
      models.embedded.add(file);
      return source;
    };
    let current: Span | undefined;
    marked.split('\n').forEach((line, index) => {
      const [start = '', ...pieces] = line.split(opening);
      let code = start;
      const add = (span: Span): void => {
        const { line, column } = span.file.position(span.start);
        const source = sources.get(span.file) ?? introduce(span.file);
        addMapping(map, {
          generated: { line: index + 1, column: code === start ? 0 : code.length },
          source,
          original: { line, column: column - 1 },
        });
      };
      if (current && pieces.length === 0) add(current);
      for (const piece of pieces) {
        const [number, rest = ''] = piece.split(closing);
        current = this.#spans[Number(number)];
        if (current) add(current);
        code += rest;
      }
    });
    return JSON.stringify(toEncodedMap(map));
  }
}
