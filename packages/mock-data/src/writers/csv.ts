import type { Value } from '../plan.ts';
import type { Column } from '../values/columns.ts';
import { isFile } from '../values/convert.ts';
import { dateFormats, type RowWriter } from './json.ts';

export function csvHeader(columns: readonly Column[]): string {
  return `${['id', ...columns.map(({ name }) => name)].join(',')}\r\n`;
}

/** Writes a row as RFC 4180 says. Null is an empty field and empty text `""`; a collection's items are separated by spaces. */
export function csvWriter(columns: readonly Column[]): RowWriter {
  const formats = columns.map(({ type }) => dateFormats[type]);
  return (row, output) => {
    let line = String(row[0]);
    for (let index = 0; index < formats.length; index++) {
      const value = row[index + 1] ?? null;
      const format = formats[index];
      line += `,${format && typeof value === 'number' ? format(value) : field(value)}`;
    }
    output.text(`${line}\r\n`);
  };
}

function field(value: Value): string {
  if (typeof value !== 'string') {
    if (isFile(value)) return field(value.name);
    return value === null ? '' : Array.isArray(value) ? value.join(' ') : String(value);
  }
  // A spreadsheet would run such text as a formula. Phone numbers and signed numbers can do no harm, and stay as they are.
  const text = /^[=+\-@\t\r]/.test(value) && !/^[+-][\d .,()/-]*$/.test(value) ? `'${value}` : value;
  return text === '' || /[",;\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
