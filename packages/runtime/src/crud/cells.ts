import { isVisible, onlyVisible } from '../access/visibility.ts';
import type { Context } from '../context.ts';
import { datePattern, outputFile, outputImage, outputURL, outputWikiText } from '../html/outputs.ts';
import { Entity, StoredFile, type Property } from '../persistence/index.ts';
import { escapeHtml } from '../values/html.ts';
import { dates, doubleText, floatText, unlessNull } from '../values/index.ts';
import type { View } from '../view/view.ts';
import { isCollection, itemsOf } from './derived.ts';
import { addressOf, anchor, titleOf } from './links.ts';

const blank = '<span class="mw-blank" aria-hidden="true">–</span>';

/** A property's value. A secret, and a reference to a hidden row, look exactly like no value. */
export async function shownValue(cx: Context, entity: Entity, property: Property): Promise<unknown> {
  const value = property.type === 'Secret' ? null : await unlessNull(() => entity.$get(property.name));
  return value instanceof Entity && !(await isVisible(cx, value)) ? null : (value ?? null);
}

/** `pattern` is for dates. */
export async function valueText(value: unknown, { type }: Property, pattern: string): Promise<string> {
  if (value === null) return '';
  if (value instanceof Entity) return value.$name();
  if (value instanceof Date) return dates.format(value, pattern);
  if (value instanceof StoredFile) return (await value.info()).name;
  return type === 'Float' ? floatText(value as number) : type === 'Double' ? doubleText(value as number) : String(value);
}

export async function entityHtml(cx: Context, entity: Entity): Promise<string> {
  const title = await titleOf(entity);
  if (entity.$type.kind === 'enum') return `<span class="mw-badge">${escapeHtml(title)}</span>`;
  return anchor(await addressOf(cx, 'view', entity.$type, entity), title) || escapeHtml(title);
}

export async function cellHtml(view: View, entity: Entity, property: Property): Promise<string> {
  const { cx, pass } = view;
  const { type } = property;
  if (type === 'Secret') return '********';
  if (isCollection(property)) {
    const items: string[] = [];
    for (const item of await onlyVisible(cx, await itemsOf(entity, property))) items.push(await entityHtml(cx, item));
    return items.join(', ') || blank;
  }
  const value = await shownValue(cx, entity, property);
  if (value === null || value === '') return blank;
  if (value instanceof Entity) return entityHtml(cx, value);
  if (value instanceof StoredFile) return pass.capture(() => view.call(0, type === 'Image' ? outputImage : outputFile, [value]));
  if (type === 'URL' || type === 'WikiText') return pass.capture(() => view.call(0, type === 'URL' ? outputURL : outputWikiText, [String(value)]));
  if (type === 'Bool') return value ? '<span class="mw-yes">Yes</span>' : '<span class="mw-no">No</span>';
  const decimals = typeof value === 'number' ? /\.(0+)$/.exec(property.format ?? '')?.[1]?.length : undefined;
  if (decimals !== undefined) return (value as number).toFixed(Math.min(decimals, 20));
  const pattern = type === 'Date' || type === 'DateTime' || type === 'Time' ? datePattern(cx, type, property.format) : '';
  const text = escapeHtml(await valueText(value, property, pattern));
  return type === 'Text' || type === 'Patch' ? `<span class="mw-text">${text}</span>` : text;
}
