import { submit } from '../html/buttons.ts';
import { form } from '../html/forms.ts';
import type { Entity } from '../persistence/index.ts';
import { must } from '../values/index.ts';
import type { View } from '../view/view.ts';
import { Redirect } from '../web/http-error.ts';
import { inSentence, plural } from '../words.ts';
import { isCollection, typeOf, type Derived } from './derived.ts';
import { editableProperties, labelledField } from './fields.ts';
import { inlineRows } from './inline-rows.ts';
import { framed } from './layout.ts';
import { addressOf, anchor, titleOf } from './links.ts';

export async function create(view: View, derived: Derived): Promise<void> {
  const { cx } = view;
  const type = typeOf(cx, derived);
  const list = await addressOf(cx, 'manage', type);
  await framed(view, { title: `New ${inSentence(type.name)}`, trail: [anchor(list, plural(type.name))] }, () =>
    entityForm(view, derived, async () => derived.subject ?? cx.work.create(type.class), list),
  );
}

export async function edit(view: View, derived: Derived): Promise<void> {
  const { cx } = view;
  const entity = must(derived.subject);
  if (!view.rendering) return framed(view, { title: '' }, () => entityForm(view, derived, async () => entity, undefined));
  const list = await addressOf(cx, 'manage', entity.$type);
  const own = await addressOf(cx, 'view', entity.$type, entity);
  const title = await titleOf(entity);
  await framed(view, { title: `Edit ${title}`, trail: [anchor(list, plural(entity.$type.name)), anchor(own, title)] }, () =>
    entityForm(view, derived, async () => entity, own ?? list),
  );
}

async function entityForm(view: View, derived: Derived, subject: () => Promise<Entity>, back: string | undefined): Promise<void> {
  const { cx, pass } = view;
  await view.call('form', form, [], { class: 'mw-card mw-form' }, async () => {
    if (!view.rendering && !pass.receiving) return;
    const entity = await subject();
    const isNew = !entity.$stored;
    // A default may have tied the new entity to a stored one, and merely showing the form must not save it.
    if (isNew && view.rendering) cx.discard = true;

    const properties = editableProperties(entity.$type, derived.properties);
    const isInline = (property: (typeof properties)[number]): boolean => property.composite === true && isCollection(property);
    for (const property of properties.filter((each) => !isInline(each))) await labelledField(view, entity, property);
    for (const property of properties.filter(isInline))
      await view.call(property.name, inlineRows, [entity, property, must(property.targetType)]);

    const save = (again: boolean) => async (): Promise<Redirect> => {
      cx.work.save(entity);
      cx.page.messages.push(`${isNew ? 'Created' : 'Saved'} ${inSentence(entity.$type.name)} “${await titleOf(entity)}”.`);
      const next = again
        ? pass.root.url
        : ((await addressOf(cx, 'view', entity.$type, entity)) ?? (await addressOf(cx, 'manage', entity.$type)));
      return new Redirect(next ?? `${cx.app.settings.basePath}/`);
    };
    const { rule } = derived;
    view.markup('<div class="mw-buttons">');
    await view.call('save', submit, [{ run: save(false), rule }], { class: 'mw-primary' }, () => view.text('Save'));
    if (isNew) await view.call('again', submit, [{ run: save(true), rule }], undefined, () => view.text('Create and add another'));
    view.markup(`${anchor(back, 'Cancel')}</div>`);
  });
}
