import { label, labelcolumns } from '../html/forms.ts';
import { input } from '../html/inputs.ts';
import { property as placeOf } from '../library/refs.ts';
import type { Entity, EntityType, Property } from '../persistence/index.ts';
import { must } from '../values/index.ts';
import type { Attributes } from '../view/attributes.ts';
import type { View } from '../view/view.ts';
import { humanize } from '../words.ts';
import { cellHtml } from './cells.ts';
import { inverseOf, isCollection, isStored, propertiesOf, type Derived } from './derived.ts';

/** A collection whose items each name their owner is edited from their side, unless the model asks for it or it is composite. */
export function editableProperties(type: EntityType, names?: readonly string[]): Property[] {
  const ownedElsewhere = (property: Property): boolean =>
    isCollection(property) && !property.composite && inverseOf(property)?.type === 'Reference';
  return propertiesOf(type, names).filter(
    (property) => isStored(property) && property.type !== 'UUID' && (names !== undefined || !ownedElsewhere(property)),
  );
}

function isRequired({ identity, notNull, notEmpty, type }: Property): boolean {
  return type !== 'Bool' && (identity === true || notNull === true || notEmpty === true);
}

function inputFor(view: View, entity: Entity, property: Property): Promise<void> {
  const { type } = property;
  const attributes: Attributes = {
    'choose first': '',
    'aria-required': isRequired(property) && !isCollection(property) ? 'true' : null,
    'data-calendar': type === 'Date' ? 'date' : type === 'DateTime' ? 'datetime-local' : null,
    autocomplete: type === 'Secret' ? 'new-password' : null,
  };
  return view.call(0, input, [placeOf(entity, property.name)], attributes);
}

export async function labelledField(view: View, entity: Entity, property: Property): Promise<void> {
  const { type, name } = property;
  view.markup(`<div class="mw-field${type === 'Bool' ? ' mw-check' : ''}${isRequired(property) ? ' mw-required' : ''}">`);
  await view.call(name, label, [humanize(name)], undefined, () => inputFor(view, entity, property));
  if (entity.$stored && type === 'Secret') view.markup('<small class="mw-hint">Leave it empty to keep the current one.</small>');
  if (entity.$stored && view.rendering && (type === 'File' || type === 'Image') && (await entity.$get(name))) {
    view.markup(`<small class="mw-hint">Now: ${await cellHtml(view, entity, property)}</small>`);
  }
  view.markup('</div>');
}

/** `derive editRows`: for a form and table that the model provides. */
export async function editRows(view: View, { subject, properties }: Derived): Promise<void> {
  const entity = must(subject);
  for (const property of editableProperties(entity.$type, properties)) {
    view.markup('<tr>');
    await view.call(property.name, labelcolumns, [humanize(property.name)], undefined, () => inputFor(view, entity, property));
    view.markup('</tr>');
  }
}
