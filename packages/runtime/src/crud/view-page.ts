import { all, asTerm } from '../access/row-rule.ts';
import { onlyVisible, visibleRows } from '../access/visibility.ts';
import type { Context } from '../context.ts';
import { q, type Entity, type EntityType, type Property } from '../persistence/index.ts';
import { escapeHtml } from '../values/html.ts';
import { must } from '../values/index.ts';
import type { View } from '../view/view.ts';
import { humanize, plural } from '../words.ts';
import { cellHtml } from './cells.ts';
import { mayDelete } from './delete-page.ts';
import { inverseOf, isCollection, isStored, itemsOf, propertiesOf, type Derived } from './derived.ts';
import { framed } from './layout.ts';
import { addressOf, anchor, titleOf } from './links.ts';
import { columnsOf, tableHtml } from './table.ts';

const maxRelated = 50;

export async function view(view: View, { subject, properties }: Derived): Promise<void> {
  const { cx } = view;
  const entity = must(subject);
  const type = entity.$type;
  const list = await addressOf(cx, 'manage', type);
  const deletion = list !== undefined && entity.$stored && (await mayDelete(cx, entity)) ? `${list}?delete=${entity.id}` : undefined;
  const buttons =
    anchor(deletion, 'Delete', { class: 'button' }) +
    anchor(await addressOf(cx, 'edit', type, entity), 'Edit', { class: 'button mw-primary' });
  const shown = propertiesOf(type, properties);
  const isTable = (property: Property): boolean =>
    isCollection(property) && property.targetType !== undefined && property.targetType.kind !== 'enum';

  await framed(view, { title: await titleOf(entity), trail: [anchor(list, plural(type.name))], buttons }, async () => {
    if (!view.rendering) return;
    let details = '';
    for (const property of shown.filter((each) => !isTable(each))) {
      details += `<div><dt>${escapeHtml(humanize(property.name))}</dt><dd>${await cellHtml(view, entity, property)}</dd></div>`;
    }
    if (details) view.markup(`<dl class="mw-card mw-details">${details}</dl>`);
    for (const property of shown.filter(isTable)) view.markup(await relatedHtml(view, entity, property, must(property.targetType)));
  });
}

/** `derive viewRows`: for a table that the model provides. */
export async function viewRows(view: View, { subject, properties }: Derived): Promise<void> {
  const entity = must(subject);
  for (const property of view.rendering ? propertiesOf(entity.$type, properties) : []) {
    view.markup(`<tr><th scope="row">${escapeHtml(humanize(property.name))}</th><td>${await cellHtml(view, entity, property)}</td></tr>`);
  }
}

async function relatedHtml(view: View, owner: Entity, property: Property, target: EntityType): Promise<string> {
  const title = humanize(property.name);
  const inverse = inverseOf(property);
  const { rows, total } = await related(view.cx, owner, property, target);
  const list = total > rows.length && inverse ? await addressOf(view.cx, 'manage', target) : undefined;
  const more =
    total > rows.length
      ? `<p class="mw-count">The first ${rows.length}. ${anchor(list && `${list}?${inverse?.name}.is=${owner.id}`, 'Show all')}</p>`
      : '';
  const columns = columnsOf(target, inverse);
  const table = total === 0 ? '<p class="mw-empty">None.</p>' : await tableHtml(view, columns, rows, { caption: `${title} rows` });
  return `<section class="mw-related"><h2>${escapeHtml(title)} <span class="mw-count">${total}</span></h2>${table}${more}</section>`;
}

async function related(cx: Context, owner: Entity, property: Property, target: EntityType): Promise<{ rows: Entity[]; total: number }> {
  // Only a stored set can be counted and cut short in SQL; a list has an order of its own.
  if (property.type === 'List' || !isStored(property) || !owner.$stored) {
    const items = await onlyVisible(cx, await itemsOf(owner, property));
    return { rows: property.composite ? items : items.slice(0, maxRelated), total: items.length };
  }
  const members = {
    from: { o: owner.$type.class },
    joins: [{ path: q.path(`o.${property.name}`), alias: 'e' }],
    where: asTerm(all(q.binary(q.path('o.id'), '=', q.value(owner.id)), await visibleRows(cx, target, 'e'))),
  };
  const [total = 0] = await cx.work.select<number>({ ...members, select: [q.call('count', [])] });
  return {
    rows: await cx.work.select({ ...members, select: [q.path('e')], orderBy: [{ term: q.path('e.id') }], limit: maxRelated }),
    total,
  };
}
