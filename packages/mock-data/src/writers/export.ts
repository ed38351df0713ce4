import { extname, join } from 'node:path';
import { UsageError } from '@modelwright/core';
import type { Row } from '../engine/options.ts';
import type { Table } from '../engine/table.ts';
import { csvHeader, csvWriter } from './csv.ts';
import { jsonWriter } from './json.ts';
import type { Output } from './output.ts';
import type { StagedFiles } from './staged-files.ts';

export type FileFormat = 'ndjson' | 'json' | 'csv';

/** Where rows go. */
export interface Sink {
  /** Whether it writes a row's id from its number, which saves making the text. */
  readonly takesNumbers?: boolean;
  /** Called once for each table, in order. */
  table(table: Table): (rows: Row[]) => void | Promise<void>;
  finish(): void | Promise<void>;
}

const extensions: Readonly<Record<string, FileFormat | 'sql' | undefined>> = {
  '.ndjson': 'ndjson',
  '.jsonl': 'ndjson',
  '.json': 'json',
  '.csv': 'csv',
  '.sql': 'sql',
};

/** The format that a file's name stands for. A path with none is a folder. */
export function formatOfPath(path: string): FileFormat | 'sql' | undefined {
  return extensions[extname(path).toLowerCase()];
}

/** Writes all rows to one file, or to a folder with a file for each entity. */
export function fileSink(files: StagedFiles, path: string, single: boolean, format: FileFormat, tables: readonly Table[]): Sink {
  const entities = new Set(tables.map(({ plan }) => plan.entity));
  if (single && format === 'csv' && entities.size > 1) {
    throw new UsageError(`One CSV file cannot hold ${entities.size} entities. Give --out a folder, and each gets a file there.`);
  }
  const opened = new Map<Output, { rows: number }>();
  return {
    takesNumbers: format !== 'csv',
    table({ plan, ids, columns: own }) {
      const output = files.open(single ? path : join(path, `${plan.entity}.${format}`));
      // Mockings of one entity can differ in the mirrored relations that they fill, but a file has one header.
      const columns = [
        ...new Map(
          tables
            .filter((other) => other.plan.entity === plan.entity)
            .flatMap((other) => other.columns.map((column) => [column.name, column])),
        ).values(),
      ];
      const places = columns.map(({ name }) => own.findIndex((column) => column.name === name) + 1);
      const aligned = places.every((place, index) => place === index + 1);
      const state = opened.get(output) ?? { rows: 0 };
      if (!opened.has(output) && format !== 'ndjson') output.text(format === 'csv' ? csvHeader(columns) : '[');
      opened.set(output, state);
      const write =
        format === 'csv' ? csvWriter(columns) : jsonWriter(columns, ids, format === 'ndjson' ? '\n' : '', single ? plan.entity : undefined);
      return (rows) => {
        for (const row of rows) {
          if (format === 'json') output.ascii(state.rows++ === 0 ? '\n' : ',\n');
          write(aligned ? row : [row[0] ?? null, ...places.map((place) => (place > 0 ? (row[place] ?? null) : null))], output);
        }
      };
    },
    finish() {
      if (format === 'json') for (const output of opened.keys()) output.ascii('\n]\n');
    },
  };
}
