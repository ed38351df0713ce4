import { Entity, type EntityType } from '../../persistence/index.ts';
import { escapeHtml } from '../../values/html.ts';
import { flag, tag } from '../../view/attributes.ts';
import type { Element } from '../definition.ts';
import { display, isNumberType } from '../formats.ts';
import { listOf } from '../graph.ts';
import { rowsOf, type Rows } from '../rows.ts';
import { valueCell } from '../screen.ts';
import { command, frameOf, iconHtml, labelOf, said, type Canvas } from './canvas.ts';

const blank = '<span class="mw-blank" aria-hidden="true">–</span>';

function typeAt(type: EntityType | undefined, [name = '', ...rest]: readonly string[]): string | undefined {
  const property = type?.properties.get(name);
  return rest.length > 0 ? typeAt(property?.targetType, rest) : property?.type;
}

export async function tableHtml(canvas: Canvas, table: Element): Promise<string> {
  const { screen, looks } = canvas;
  const listing = await rowsOf(screen, table);
  const selectable = await looks.isSelectable(table);
  const selected = listOf(await screen.read(valueCell(table)));
  const sort = Number(screen.cells.get(`${table.id}.sort`) ?? 0);
  const disabled = flag(!looks.isUsable(table));
  const columns = (table.columns ?? []).map((column, index) => {
    const type = column.path.length > 0 ? typeAt(screen.typeOf(table), column.path) : table.holds;
    return { ...column, type, title: screen.text(column.label), class: index === 0 ? 'mw-name' : isNumberType(type) ? 'mw-number' : null };
  });

  let head = '';
  for (const [index, column] of columns.entries()) {
    const order = Math.abs(sort) === index + 1 ? (sort > 0 ? 'ascending' : 'descending') : null;
    const button = command(
      canvas,
      'sort',
      table,
      order === 'ascending' ? -sort : index + 1,
      { disabled },
      (await iconHtml(canvas, column.icon)) + escapeHtml(column.title),
    );
    head += tag('th', { scope: 'col', class: column.class, 'aria-sort': order }, button);
  }

  let body = '';
  for (const row of listing.rows) {
    const isSelected = selected.includes(row);
    let cells = '';
    for (const [index, column] of columns.entries()) {
      const value = await screen.follow(row, column.path);
      const text = escapeHtml(await display(screen, value, column.type));
      let html =
        column.type === 'Image'
          ? await iconHtml(canvas, value)
          : value instanceof Entity && value.$type.kind === 'enum'
            ? `<span class="mw-badge">${text}</span>`
            : text;
      if (index === 0) {
        html = (table.image ? await iconHtml(canvas, await screen.follow(row, table.image)) : '') + (html || '(no name)');
        const state =
          table.selection === 'multi' ? { role: 'checkbox', 'aria-checked': String(isSelected) } : { 'aria-pressed': String(isSelected) };
        if (selectable) html = command(canvas, 'select', table, screen.graph.fingerprint(row), { ...state, 'data-row': '' }, html);
      }
      cells += tag('td', { 'data-label': column.title, class: column.class }, html || blank);
    }
    body += tag('tr', { class: isSelected ? 'mw-selected' : null }, cells);
  }

  const rows = listing.rows.length > 0 ? '' : `<p class="mw-none">${said(canvas, 'No rows to show.')}</p>`;
  const region = tag(
    'div',
    { class: 'mw-table', role: 'region', tabindex: '0', 'aria-label': screen.text(table.label) },
    `<table><thead><tr>${head}</tr></thead><tbody>${body}</tbody></table>${rows}`,
  );
  const caption =
    table.id.startsWith('table') && screen.text(table.label) === 'Table' ? '' : `<span class="mw-caption">${labelOf(canvas, table)}</span>`;
  return tag('div', frameOf(canvas, table, { class: 'mw-rows' }), caption + region + pagerHtml(canvas, table, listing));
}

function pagerHtml(canvas: Canvas, table: Element, { total, page, length }: Rows): string {
  if (total <= length) return '';
  const end = Math.min(total, (page + 1) * length);
  // Not disabled at the ends, which would take the focus away.
  const step = (to: number, possible: boolean, text: string): string =>
    command(canvas, 'page', table, to, { 'aria-disabled': possible ? null : 'true' }, said(canvas, text));
  const buttons = step(Math.max(0, page - 1), page > 0, 'Previous') + step(page + 1, end < total, 'Next');
  return `<div class="mw-footer"><div class="mw-buttons">${buttons}</div><span class="mw-count" role="status">${page * length + 1}–${end} ${said(canvas, 'of')} ${total}</span></div>`;
}
