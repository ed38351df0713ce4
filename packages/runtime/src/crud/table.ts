import type { Awaitable } from '../definition.ts';
import type { Entity, EntityType, Property } from '../persistence/index.ts';
import { escapeHtml } from '../values/html.ts';
import { openTag, tag, type Attributes } from '../view/attributes.ts';
import type { View } from '../view/view.ts';
import { humanize } from '../words.ts';
import { cellWriter } from './cells.ts';
import { isCollection, isNumeric, propertiesOf } from './derived.ts';
import { addressOf, anchor, titleOf } from './links.ts';

const maxColumns = 8;
const tooWide = ['Secret', 'Text', 'WikiText', 'Patch', 'Image'];

export interface Column {
  readonly label: string;
  /** Absent on the first column of an entity that has no name: it shows the start of the id. */
  readonly property: Property | undefined;
}

/** The row's name, then the properties that fit in a cell. */
export function columnsOf(type: EntityType, without?: Property): Column[] {
  const fitting = propertiesOf(type).filter(
    (property) => !isCollection(property) && !tooWide.includes(property.type) && property !== without,
  );
  const first = type.display ?? type.identity ?? fitting.find((property) => property.type === 'String');
  const properties = [first, ...fitting.filter((property) => property !== first)].slice(0, maxColumns);
  return properties.map((property) => ({ label: property ? humanize(property.name) : 'Id', property }));
}

export interface TableParts {
  readonly caption: string;
  heading?(column: Column): { readonly html: string; readonly attributes: Attributes };
  /** Markup for a cell before and a cell after the values. */
  readonly before?: { readonly heading: string; cell(row: Entity): Awaitable<string> };
  readonly after?: { readonly heading: string; cell(row: Entity): Awaitable<string> };
}

interface Cell {
  readonly opening: string;
  write(row: Entity): Awaitable<string>;
}

export async function tableHtml(view: View, columns: readonly Column[], rows: readonly Entity[], parts: TableParts): Promise<string> {
  const { before, after } = parts;
  const alignment = ({ property }: Column, index: number): string | null =>
    index > 0 && property && isNumeric(property) ? 'mw-number' : null;
  const headings = columns.map((column, index) => {
    const { html, attributes } = parts.heading?.(column) ?? { html: escapeHtml(column.label), attributes: {} };
    return tag('th', { scope: 'col', class: alignment(column, index), ...attributes }, html);
  });
  const narrow = (name: string, html: string | undefined): string =>
    html === undefined ? '' : `<${name} class="mw-narrow">${html}</${name}>`;

  const edge = (part: TableParts['before']): Cell[] => (part ? [{ opening: '<td class="mw-narrow">', write: part.cell }] : []);
  const values = columns.map((column, index): Cell => ({
    opening: openTag('td', { 'data-label': column.label, class: index === 0 ? 'mw-name' : alignment(column, index) }),
    write: index > 0 && column.property ? cellWriter(view, column.property) : (row) => nameHtml(view, row, column),
  }));
  const cells = [...edge(before), ...values, ...edge(after)];
  let body = '';
  for (const row of rows) {
    body += '<tr>';
    for (const { opening, write } of cells) {
      const html = write(row);
      body += `${opening}${typeof html === 'string' ? html : await html}</td>`;
    }
    body += '</tr>';
  }
  const head = `<thead><tr>${narrow('th', before?.heading)}${headings.join('')}${narrow('th', after?.heading)}</tr></thead>`;
  return tag(
    'div',
    { class: 'mw-table', role: 'region', tabindex: '0', 'aria-label': parts.caption },
    `<table>${head}<tbody>${body}</tbody></table>`,
  );
}

async function nameHtml({ cx }: View, row: Entity, { property }: Column): Promise<string> {
  const own = property && property !== row.$type.display ? String((await row.$get(property.name)) ?? '') : undefined;
  const name = property ? (own ?? (await titleOf(row))) || '(no name)' : row.id.slice(-8);
  return anchor(await addressOf(cx, 'view', row.$type, row), name) || escapeHtml(name);
}
