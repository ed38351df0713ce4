import type { Entity } from '../../persistence/index.ts';
import { escapeHtml } from '../../values/html.ts';
import { must } from '../../values/index.ts';
import type { View } from '../../view/view.ts';
import { box, type Option } from './picker-controls.ts';

// The two templates that an application redefines to change how each choice looks.

export async function outputLabel(view: View, entity: Entity | null): Promise<void> {
  view.text(await must(entity).$name());
}

export async function selectionInput(
  view: View,
  entity: Entity | null,
  chosen: boolean | null,
  type: string | null,
  name: string | null,
): Promise<void> {
  const key = view.attributes.value ?? must(entity).id;
  view.markup(box(must(type), must(name), { key, label: await labelOf(view, must(entity)), chosen: chosen === true }));
}

async function labelOf(view: View, entity: Entity): Promise<string> {
  const template = view.lookup('outputLabel(Entity)', outputLabel);
  return template === outputLabel ? escapeHtml(await entity.$name()) : view.pass.capture(() => view.call('label', template, [entity]));
}

/** `input` is given where the choice is a radio button or a checkbox. */
export async function optionFor(
  view: View,
  entity: Entity,
  key: string,
  chosen: boolean,
  input?: { type: string; name: string },
): Promise<Option> {
  const template = view.lookup('selectionInput(Entity, Bool, String, String)', selectionInput);
  const control =
    input && template !== selectionInput
      ? await view.pass.capture(() => view.call(`choice ${key}`, template, [entity, chosen, input.type, input.name], { value: key }))
      : undefined;
  return { key, chosen, label: await labelOf(view, entity), control };
}
