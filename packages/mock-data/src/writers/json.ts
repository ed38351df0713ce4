import { Code } from '../code.ts';
import type { Row } from '../engine/options.ts';
import type { FileValue } from '../plan.ts';
import type { RowIds } from '../random/ids.ts';
import type { Column } from '../values/columns.ts';
import { dateText, instantText, timeText } from '../values/dates.ts';
import { characterRoom, numberRoom, putJsonString, putNumber } from './bytes.ts';
import type { Output } from './output.ts';

const idRoom = 38;

export type RowWriter = (row: Row, output: Output) => void;

export const dateFormats: Readonly<Record<string, ((time: number) => string) | undefined>> = {
  Date: dateText,
  DateTime: instantText,
  Time: timeText,
};

/** Writes a row as one JSON object, followed by `end`. `type` names its entity, where a file holds several. */
export function jsonWriter(columns: readonly Column[], ids: RowIds | undefined, end: string, type?: string): RowWriter {
  const code = new Code();
  let fixedRoom = 8 + idRoom;
  // Constant text is stored eight bytes at a time, as the doubles that its bytes spell. UTF-8 never spells NaN.
  const constant = (text: string): string => {
    const bytes = Buffer.from(text);
    const padded = Buffer.concat([bytes], Math.ceil(bytes.length / 8) * 8);
    fixedRoom += bytes.length;
    const stores = Array.from(
      { length: padded.length / 8 },
      (_, word) => `view.setFloat64(place + ${word * 8}, ${padded.readDoubleLE(word * 8)}, true);`,
    );
    return `${stores.join(' ')} place += ${bytes.length};`;
  };
  const cells = [undefined, ...columns].map((column, index) => {
    const name = `v${index}`;
    const { prepare, put } = formOf(column, name, code, constant);
    const key = column ? `,${JSON.stringify(column.name)}:` : type === undefined ? '{"id":' : `{"$type":${JSON.stringify(type)},"id":`;
    const fromNumber = `bytes[place] = bytes[place + ${idRoom - 1}] = 34; ${code.bind(ids?.put)}(view, place + 1, v0); place += ${idRoom};`;
    const special = column ? `if (${name} === null) { ${constant('null')} }` : `if (typeof v0 === 'number') { ${fromNumber} }`;
    return {
      read: `let ${name} = row[${index}]; ${prepare ? `if (${name} !== null) ${name} = ${code.bind(prepare)}(${name});` : ''}`,
      room: `(typeof ${name} === 'string' ? ${name}.length * ${characterRoom} + 2 : ${numberRoom})`,
      write: `${constant(key)} ${special} else { ${put} }`,
    };
  });
  const close = constant(`}${end}`);
  return code.build<RowWriter>(`(row, output) => {
    ${cells.map(({ read }) => read).join('\n')}
    output.reserve(${[fixedRoom, ...cells.map(({ room }) => room)].join(' + ')});
    const { bytes, view } = output;
    let place = output.length;
    ${cells.map(({ write }) => write).join('\n')}
    ${close}
    output.length = place;
  }`);
}

/** `prepare` turns a value into text first. */
function formOf(
  column: Column | undefined,
  name: string,
  code: Code,
  constant: (text: string) => string,
): { prepare?: unknown; put: string } {
  const put = (write: unknown): string => `place = ${code.bind(write)}(bytes, place, ${name});`;
  const type = column?.type ?? 'String';
  if (column?.many || type === 'File' || type === 'Image')
    return { prepare: column?.many ? JSON.stringify : fileJson, put: `place += bytes.write(${name}, place);` };
  if (type === 'Bool') return { put: `if (${name}) { ${constant('true')} } else { ${constant('false')} }` };
  if (['Int', 'Long', 'Float', 'Double'].includes(type)) return { put: put(putNumber) };
  return { prepare: dateFormats[type], put: put(putJsonString) };
}

function fileJson(file: FileValue): string {
  return JSON.stringify({ name: file.name, contentType: file.contentType, content: file.read().toString('base64') });
}
