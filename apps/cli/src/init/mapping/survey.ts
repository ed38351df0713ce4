import { UsageError } from '@modelwright/core';
import type { Column, SourceDatabase } from '../source/database.ts';
import { candidatesFor, convert, isExact, type ValueType } from './values.ts';

/** What a column's values say about it. Declarations alone are not enough: SQLite enforces none, and `text` may be a name or an essay. */
export interface Survey {
  /** Those that hold every value, best first. */
  types: ValueType[];
  longest: number;
  hasEmpty: boolean;
  rounded: number;
}

/** The keys of all rows that others refer to are held in memory while rows are copied. */
const mostRows = 5_000_000;
const sampledRows = 10_000;

/** Reads every row if they are to be copied, and otherwise the first of each table. */
export async function surveyColumns(source: SourceDatabase, whole: boolean): Promise<Map<Column, Survey>> {
  const surveys = new Map<Column, Survey>();
  let total = 0;
  for (const table of source.tables) {
    const columns = table.columns.map((column) => ({
      column,
      survey: { types: candidatesFor(column), longest: 0, hasEmpty: false, rounded: 0 },
    }));
    for (const { column, survey } of columns) surveys.set(column, survey);
    if (columns.length === 0) continue;
    for await (const rows of source.rows(table, whole ? undefined : sampledRows)) {
      if (whole && (total += rows.length) > mostRows) {
        throw new UsageError(
          `The database has more than ${mostRows.toLocaleString('en')} rows, which is the most that are copied. Add --no-rows.`,
        );
      }
      for (const row of rows) for (const [index, { column, survey }] of columns.entries()) add(row[index], column, survey);
    }
  }
  return surveys;
}

function add(value: unknown, column: Column, survey: Survey): void {
  survey.hasEmpty ||= value === null || value === '';
  if (value === null) return;
  if (!Buffer.isBuffer(value)) survey.longest = Math.max(survey.longest, String(value).length);
  const holds = (type: ValueType): boolean => type === 'File' || convert(value, type, column) !== undefined;
  if (!survey.types.every(holds)) survey.types = survey.types.filter(holds);
  if (survey.types[0] === 'Float' && !isExact(Number(value))) survey.rounded++;
}
