import { pipeline } from 'node:stream/promises';
import { Context } from '../context.ts';
import { q, type EntityType, type Property, type Query } from '../persistence/index.ts';
import { must } from '../values/index.ts';
import { shownValue, valueText } from './cells.ts';
import { isCollection, isNumeric, propertiesOf } from './derived.ts';

const batchSize = 1000;
const patterns: Record<string, string> = { Date: 'yyyy-MM-dd', DateTime: 'yyyy-MM-dd HH:mm:ss', Time: 'HH:mm:ss' };

/** Streams every row of a list, not just its current page. */
export async function sendCsv(cx: Context, type: EntityType, rows: Query): Promise<void> {
  const { response } = must(cx.request);
  const columns = propertiesOf(type).filter((property) => property.type !== 'Secret' && !isCollection(property));
  const ids = await cx.work.select<string>({ ...rows, select: [q.path('e.id')] });
  response.attachment(`${type.name}.csv`).setHeader('content-type', 'text/csv; charset=utf-8');

  async function* chunks(): AsyncGenerator<string> {
    // Without a byte-order mark, Excel reads UTF-8 as its own code page.
    yield `\ufeff${line([...columns.map(({ name }) => name), 'id'])}`;
    for (let start = 0; start < ids.length; start += batchSize) yield batch(cx, type, columns, ids.slice(start, start + batchSize));
  }
  await pipeline(chunks, response).catch((error: NodeJS.ErrnoException) => {
    if (error.code !== 'ERR_STREAM_PREMATURE_CLOSE') throw error;
  });
}

/** In a unit of work of its own, so that rows which have been sent do not pile up in memory. */
async function batch({ app, request }: Context, type: EntityType, columns: readonly Property[], ids: readonly string[]): Promise<string> {
  const cx = new Context(app, { request });
  try {
    let text = '';
    for (const row of await cx.work.getMany(type.class, ids)) {
      const cells: string[] = [];
      for (const column of columns) {
        const cell = await valueText(await shownValue(cx, row, column), column, patterns[column.type] ?? '');
        cells.push(isNumeric(column) ? cell : asText(cell));
      }
      text += line([...cells, row.id]);
    }
    return text;
  } finally {
    await cx.work.close();
  }
}

/** A spreadsheet would run a cell that starts like a formula. */
function asText(cell: string): string {
  return /^(\s*[=+\-@＝＋－＠]|[\t\r\n])/.test(cell) ? `'${cell}` : cell;
}

function line(cells: readonly string[]): string {
  return `${cells.map((cell) => (/[",;\t\r\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell)).join(',')}\r\n`;
}
