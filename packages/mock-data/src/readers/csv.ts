import type { Diagnostics, SourceFile } from '@modelwright/core';
import { CsvError, parse } from 'csv-parse/sync';
import type { DataRecord, IsKnown } from './records.ts';

const delimiters = [',', ';', '\t', '|'];
const linesSearched = 30;

export function readCsv(file: SourceFile, isKnown: IsKnown, diagnostics: Diagnostics): DataRecord[] | undefined {
  const header = findHeader(file, isKnown);
  if (!header) return [];
  const spanAt = (line: number): DataRecord['span'] => {
    const start = file.offset({ line: header.line + line - 1, column: 1 });
    return file.span(start, start + file.line(header.line + line - 1).length);
  };
  const rows: { cells: string[]; line: number }[] = [];
  let next = 1;
  try {
    parse(file.text.slice(file.offset({ line: header.line, column: 1 })), {
      delimiter: header.delimiter,
      record_delimiter: '\n',
      relax_column_count: true,
      relax_quotes: true,
      trim: true,
      on_record(cells, { lines }) {
        if (cells.some((cell) => cell !== '')) rows.push({ cells, line: next });
        next = lines + 1;
        return null;
      },
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const cause =
      error.code === 'CSV_QUOTE_NOT_CLOSED' ? 'a quotation mark that opens here is never closed' : 'text follows a closing quotation mark';
    diagnostics.report('import/malformed', spanAt(next), { format: 'CSV', cause });
    return undefined;
  }
  const names = rows.shift()?.cells ?? [];
  const last = rows.at(-1);
  if (
    last &&
    rows.length > 1 &&
    /^(grand )?(total|totals|sum|summe|gesamt):?$/i.test(last.cells.find((cell) => cell !== '') ?? '') &&
    last.cells.includes('')
  ) {
    diagnostics.report('import/total-row', spanAt(last.line), {});
    rows.pop();
  }
  const width = names.findLastIndex((name) => name !== '') + 1;
  const twice = names.find((name, index) => isKnown(name) && names.indexOf(name) < index);
  const uneven = rows.find(({ cells }) => cells.length < width || cells.slice(names.length).some((cell) => cell !== ''));
  if (twice !== undefined || uneven) {
    const cause = uneven
      ? `this row has ${uneven.cells.length} fields and the header has ${width}; quote fields that contain '${header.delimiter}', and remove lines that are not rows`
      : `the header names '${twice}' twice`;
    diagnostics.report('import/malformed', spanAt(uneven?.line ?? 1), { format: 'CSV', cause });
    return undefined;
  }
  return rows
    .filter(({ cells }) => cells.some((cell, index) => cell !== names[index]))
    .map(({ cells, line }) => ({
      fields: new Map(names.flatMap((name, index) => (name === '' ? [] : [[name, cells[index] ?? '']]))),
      span: spanAt(line),
    }));
}

/** The line and delimiter that give the most known names. Whatever stands above is a title. */
function findHeader(file: SourceFile, isKnown: IsKnown): { line: number; delimiter: string } | undefined {
  let best: { line: number; delimiter: string } | undefined;
  let bestScore = 0;
  for (let line = 1; line <= linesSearched; line++) {
    for (const delimiter of delimiters) {
      const cells = file.line(line).split(delimiter);
      const score = cells.filter((cell) => !delimiters.some((other) => cell.includes(other)) && isKnown(cell)).length;
      if (score > bestScore) [best, bestScore] = [{ line, delimiter }, score];
    }
  }
  return best;
}
