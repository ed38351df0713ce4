import { permits } from '../access/rules.ts';
import { onlyVisible } from '../access/visibility.ts';
import type { Context } from '../context.ts';
import type { Awaitable } from '../definition.ts';
import { submit } from '../html/buttons.ts';
import { form } from '../html/forms.ts';
import type { Entity, EntityType } from '../persistence/index.ts';
import { escapeHtml } from '../values/html.ts';
import type { View } from '../view/view.ts';
import { Redirect } from '../web/http-error.ts';
import { inSentence, plural } from '../words.ts';
import { itemsOf, propertiesOf, type Derived } from './derived.ts';
import { framed } from './layout.ts';
import { anchor, titleOf } from './links.ts';

const maxAtOnce = 500;

/** Deleting is the list page's action. Whoever may not edit a row may not delete it either. */
export function mayDelete(cx: Context, row: Entity): Awaitable<boolean> {
  const page = cx.app.directory.pageFor('edit', row.$type);
  return !page || permits(cx, page, [row]);
}

/** Asks before deleting the rows that `ids` name. `list` is the address to go back to. */
export async function confirmDelete(view: View, derived: Derived, type: EntityType, ids: readonly string[], list: string): Promise<void> {
  const { cx } = view;
  const rows: Entity[] = [];
  const found = (await permits(cx, derived, [])) ? await cx.work.getMany(type.class, [...new Set(ids)].slice(0, maxAtOnce)) : [];
  for (const row of await onlyVisible(cx, found)) if (await mayDelete(cx, row)) rows.push(row);
  const [only] = rows.length === 1 ? rows : [];
  const what = only ? `${inSentence(type.name)} “${await titleOf(only)}”` : `${rows.length} ${inSentence(plural(type.name))}`;

  async function run(): Promise<void> {
    for (const row of rows) await cx.work.delete(row);
    cx.page.messages.push(`Deleted ${what}.`);
    throw new Redirect(list);
  }

  const back = anchor(list, 'Cancel', { class: 'button' });
  await framed(
    view,
    { title: rows.length > 0 ? `Delete ${what}?` : 'Nothing to delete', trail: [anchor(list, plural(type.name))] },
    async () => {
      if (rows.length === 0) return view.markup(`<p>These rows are gone already, or you may not delete them.</p>${back}`);
      await view.call('confirm', form, [], { class: 'mw-card' }, async () => {
        view.markup('<p>This cannot be undone. It deletes:</p><ul>');
        for (const row of rows) view.markup(`<li>${escapeHtml((await titleOf(row)) + (await partsOf(cx, row)))}</li>`);
        view.markup('</ul><div class="mw-buttons">');
        // The button is signed for these very rows.
        await view.call(rows.map(({ id }) => id).join(), submit, [{ run }], { class: 'mw-danger' }, () => view.text('Yes, delete'));
        view.markup(`${back}</div>`);
      });
    },
  );
}

async function partsOf(cx: Context, row: Entity): Promise<string> {
  const parts: string[] = [];
  for (const property of propertiesOf(row.$type).filter(({ composite }) => composite)) {
    const { length } = await onlyVisible(cx, await itemsOf(row, property));
    if (length > 0) parts.push(`its ${inSentence(property.name)}${property.type === 'Reference' ? '' : ` (${length})`}`);
  }
  return parts.length > 0 ? `, with ${parts.join(' and ')}` : '';
}
