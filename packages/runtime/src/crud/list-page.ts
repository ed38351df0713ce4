import { permits } from '../access/rules.ts';
import { hiddenInput } from '../html/forms.ts';
import type { Entity, EntityType } from '../persistence/index.ts';
import { escapeHtml } from '../values/html.ts';
import { flag, openTag } from '../view/attributes.ts';
import type { View } from '../view/view.ts';
import { pagePath } from '../web/addresses.ts';
import { inSentence, plural } from '../words.ts';
import { confirmDelete, mayDelete } from './delete-page.ts';
import { typeOf, type Derived } from './derived.ts';
import { sendCsv } from './export.ts';
import { framed } from './layout.ts';
import { addressOf, anchor, titleOf } from './links.ts';
import { isSortable, listingOf, type Listing } from './listing.ts';
import { pagerHtml } from './pager.ts';
import { columnsOf, tableHtml, type TableParts } from './table.ts';

const pageSize = 50;
/** Counting stops this far past the page, so that a list's time does not grow with its table. */
const countedAhead = 10_000;

/** The list's address with some parameters changed. Any change goes back to the first page. */
export type Relink = (changes: Readonly<Record<string, string | null>>) => string;

export async function manage(view: View, derived: Derived): Promise<void> {
  const { cx } = view;
  const type = typeOf(cx, derived);
  const [path = '', search] = view.pass.root.url.split('?');
  const query = new URLSearchParams(
    [...new URLSearchParams(search)].map(([name, value]): [string, string] => [name, value.replaceAll('\0', '')]),
  );
  const kept = [...query].filter(([name, value]) => value !== '' && !['page', 'delete', 'format', 'logsql'].includes(name));
  const relink: Relink = (changes) => {
    const changed = Object.entries(changes).filter((entry): entry is [string, string] => entry[1] !== null);
    const next = new URLSearchParams([...kept.filter(([name]) => !Object.hasOwn(changes, name)), ...changed]);
    return next.size > 0 ? `${path}?${next}` : path;
  };

  if (query.has('delete')) return confirmDelete(view, derived, type, query.getAll('delete'), relink({}));
  const title = plural(type.name);
  // The frame has a form of its own, which a post may be for.
  if (!view.rendering) return framed(view, { title }, () => undefined);
  const listing = await listingOf(cx, type, query);
  if (query.get('format') === 'csv') return sendCsv(cx, type, listing.rows);

  const asked = query.get('page') === 'last' ? 2 ** 31 : Math.min(Math.max(Math.trunc(Number(query.get('page'))) || 1, 1), 2 ** 31);
  const most = (asked - 1) * pageSize + countedAhead;
  const counted = await cx.work.count({ ...listing.count, limit: most + 1 });
  const total = Math.min(counted, most);
  const pages = Math.max(1, Math.ceil(total / pageSize));
  const page = Math.min(asked, pages);
  const rows = await cx.work.select<Entity>({ ...listing.rows, limit: pageSize, offset: (page - 1) * pageSize });
  const narrowed = listing.search !== '' || listing.filters.some(({ active }) => active);

  const add = anchor(await addressOf(cx, 'create', type), `New ${inSentence(type.name)}`, { class: 'button mw-primary' });
  const buttons = anchor(total > 0 ? relink({ format: 'csv' }) : undefined, 'Export CSV', { class: 'button' }) + add;
  await framed(view, { title, buttons }, async () => {
    view.markup(await searchForm(path, query, listing, narrowed));
    if (total === 0) return view.markup(`<p class="mw-empty">${narrowed ? 'No rows match.' : 'There is nothing here yet.'}</p>`);
    const deletable = new Set<Entity>();
    if (await permits(cx, derived, [])) for (const row of rows) if (await mayDelete(cx, row)) deletable.add(row);
    const table = await tableHtml(view, columnsOf(type), rows, tableParts(view, type, listing, relink, deletable));
    const bulk = deletable.size > 0 ? '<button class="button">Delete selected</button>' : '';
    const footer = `<div class="mw-footer">${bulk}${pagerHtml({ page, pages, total, hasMore: counted > most, pageSize }, relink)}</div>`;
    view.markup(
      `${openTag('form', { action: path })}${kept.map(([name, value]) => hiddenInput(name, value)).join('')}${table}${footer}</form>`,
    );
  });
}

async function searchForm(path: string, query: URLSearchParams, { search, filters }: Listing, narrowed: boolean): Promise<string> {
  let controls = '';
  for (const filter of filters) controls += await filter.html();
  const active = filters.filter((filter) => filter.active).length;
  const panel = `${openTag('details', { open: flag(active > 0) })}<summary>Filters${active > 0 ? ` (${active})` : ''}</summary>`;
  return [
    openTag('form', { action: path, role: 'search', class: 'mw-search' }),
    query.has('sort') ? hiddenInput('sort', query.get('sort') ?? '') : '',
    `<div>${openTag('input', { type: 'search', name: 'q', value: search, placeholder: 'Search', 'aria-label': 'Search' })}`,
    `<button class="button">Search</button>${anchor(narrowed ? path : undefined, 'Clear')}</div>`,
    controls && `${panel}<div class="mw-filters">${controls}<button class="button">Apply</button></div></details>`,
    '</form>',
  ].join('');
}

function tableParts({ cx }: View, type: EntityType, { sort }: Listing, relink: Relink, deletable: ReadonlySet<Entity>): TableParts {
  const checkbox = async (row: Entity): Promise<string> =>
    deletable.has(row)
      ? `<input type="checkbox" name="delete" value="${escapeHtml(row.id)}" aria-label="Select ${escapeHtml(await titleOf(row))}">`
      : '';
  const deleting = relink({ delete: '' });
  return {
    caption: plural(type.name),
    heading({ label, property }) {
      if (!property || !isSortable(property)) return { html: escapeHtml(label), attributes: {} };
      const order = sort?.property === property ? (sort.descending ? 'descending' : 'ascending') : null;
      return {
        html: anchor(relink({ sort: (order === 'ascending' ? '-' : '') + property.name }), label),
        attributes: { 'aria-sort': order },
      };
    },
    before:
      deletable.size > 0
        ? { heading: '<input type="checkbox" data-select-all aria-label="Select all on this page">', cell: checkbox }
        : undefined,
    after: {
      heading: '<span class="mw-unseen">Actions</span>',
      async cell(row) {
        if (!deletable.has(row)) return anchor(await addressOf(cx, 'edit', row.$type, row), 'Edit');
        // A row can be deleted only by those who may open its edit page.
        const edit = cx.app.directory.pageFor('edit', row.$type);
        return anchor(edit && pagePath(cx, edit, [row]), 'Edit') + anchor(deleting + encodeURIComponent(row.id), 'Delete');
      },
    },
  };
}
