import { Code } from '../code.ts';
import type { Row } from '../engine/options.ts';
import type { FileValue } from '../plan.ts';
import type { Column } from '../values/columns.ts';
import { dateText, instantText, timeText } from '../values/dates.ts';
import type { Output } from './output.ts';

export type RowWriter = (row: Row, output: Output) => void;

export const dateFormats: Readonly<Record<string, ((time: number) => string) | undefined>> = { Date: dateText, DateTime: instantText, Time: timeText };

/** Writes a row as one JSON object. `type` names its entity, where a file holds several. */
export function jsonWriter(columns: readonly Column[], type?: string): RowWriter {
  const code = new Code();
  const constant = (text: string): string => `output.${/^[ -~]*$/.test(text) ? 'ascii' : 'text'}(${code.bind(text)});`;
  const fields = columns.map(
    (column, index) => `${constant(`,${JSON.stringify(column.name)}:`)}
      value = row[${index + 1}];
      if (value === null) output.ascii('null'); else { ${valueCode(column, code)} }`,
  );
  return code.build<RowWriter>(`(row, output) => {
    let value;
    ${constant(type === undefined ? '{"id":' : `{"$type":${JSON.stringify(type)},"id":`)}
    output.jsonString(row[0]);
    ${fields.join('\n')}
    output.ascii('}');
  }`);
}

function valueCode({ type, many }: Column, code: Code): string {
  if (many) return 'output.text(JSON.stringify(value));';
  switch (type) {
    case 'Int':
    case 'Long':
    case 'Float':
    case 'Double':
      return 'output.number(value);';
    case 'Bool':
      return "output.ascii(value ? 'true' : 'false');";
    case 'Date':
    case 'DateTime':
    case 'Time':
      return `output.jsonString(${code.bind(dateFormats[type])}(value));`;
    case 'File':
    case 'Image':
      return `output.text(${code.bind(fileJson)}(value));`;
    default:
      return 'output.jsonString(value);';
  }
}

function fileJson(file: FileValue): string {
  return JSON.stringify({ name: file.name, contentType: file.contentType, content: file.read().toString('base64') });
}
