import { mergeAttributes, noAttributes, type Attributes } from './attributes.ts';
import type { View } from './view.ts';

/** A library template's attributes: the collection `name`, which an application may override or ignore, then the call's own. */
export async function withDefaults(view: View, name: string, builtIn: Attributes = noAttributes): Promise<Attributes> {
  if (`ignore ${name}` in view.attributes) return view.attributes;
  if ('ignore default class' in view.attributes) builtIn = noAttributes;
  const override = view.cx.app.definition.defaultAttributes?.[name];
  return mergeAttributes(override ? await override(view) : builtIn, view.attributes);
}
