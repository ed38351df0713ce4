import { onlyVisible } from '../access/visibility.ts';
import { submitlink } from '../html/buttons.ts';
import { hiddenInput } from '../html/forms.ts';
import { showMessages } from '../html/messages.ts';
import { property as placeOf } from '../library/refs.ts';
import type { Entity, EntityType, Property } from '../persistence/index.ts';
import { escapeHtml } from '../values/html.ts';
import { flag, openTag } from '../view/attributes.ts';
import type { View } from '../view/view.ts';
import { humanize, inSentence } from '../words.ts';
import { mayDelete } from './delete-page.ts';
import { inverseOf, isCollection, itemsOf } from './derived.ts';
import { editableProperties, labelledField } from './fields.ts';

const maxNewRows = 200;

/** Edits the items of a composite collection inside their owner's form: an order's lines. */
export async function inlineRows(view: View, owner: Entity, property: Property, target: EntityType): Promise<void> {
  const { cx, pass } = view;
  const { feedback } = cx.page;
  const id = pass.idAt('rows');
  const place = placeOf<Entity[]>(owner, property.name);
  // The form itself remembers how many rows have been added and not yet saved.
  const added = await view.variable(0, () => Math.min(Math.max(Math.trunc(Number(feedback.sent(id)?.[0])) || 0, 0), maxNewRows));
  const rows: Entity[] = [];
  for (const row of await onlyVisible(cx, await itemsOf(owner, property))) if (await mayDelete(cx, row)) rows.push(row);
  for (let count = 0; count < added.value; count++) rows.push(await cx.work.create(target.class));

  view.markup(`<fieldset class="mw-inline"><legend>${escapeHtml(humanize(property.name))}</legend>${hiddenInput(id, String(added.value))}`);
  for (const row of view.each('row', rows)) {
    const name = pass.idAt('remove');
    const removed = feedback.sent(name) !== undefined;
    if (pass.receiving) {
      const others = (await itemsOf(owner, property)).filter((item) => item !== row);
      if (removed || !row.$stored) await place.set(removed ? others : [...others, row]);
      if (removed && row.$stored) await cx.work.delete(row);
      if (removed) continue;
    }
    view.markup('<div class="mw-inline-row">');
    const fields = editableProperties(row.$type).filter((each) => each !== inverseOf(property) && !isCollection(each));
    for (const each of fields) await labelledField(view, row, each);
    view.markup(`<label class="mw-remove">${openTag('input', { type: 'checkbox', name, checked: flag(removed) })}Remove</label></div>`);
  }

  // Rules about the collection itself show here.
  pass.receiving?.fields.push({ id, place, shown: async () => undefined });
  await showMessages(view, 'errorTemplateInput', feedback.take(id));
  const run = async (): Promise<void> => {
    added.value++;
    feedback.cancelled = true;
  };
  await view.call('add', submitlink, [{ run, ignoreValidation: true }], { class: 'button' }, () =>
    view.text(`Add ${inSentence(target.name)}`),
  );
  view.markup('</fieldset>');
}
