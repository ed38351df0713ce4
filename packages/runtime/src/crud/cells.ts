import { isVisible, onlyVisible } from '../access/visibility.ts';
import type { Context } from '../context.ts';
import type { Awaitable } from '../definition.ts';
import { isDateType } from '../html/fields/conversions.ts';
import { datePattern, outputFile, outputImage, outputURL, outputWikiText } from '../html/outputs.ts';
import { Entity, StoredFile, type Property } from '../persistence/index.ts';
import { escapeHtml } from '../values/html.ts';
import { dates, doubleText, floatText, unlessNull } from '../values/index.ts';
import type { View } from '../view/view.ts';
import { isCollection, isStored, itemsOf } from './derived.ts';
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
  return value instanceof StoredFile ? (await value.info()).name : plainText(value, type, pattern);
}

function plainText(value: unknown, type: Property['type'], pattern: string): string {
  if (value instanceof Date) return dates.format(value, pattern);
  return type === 'Float' ? floatText(value as number) : type === 'Double' ? doubleText(value as number) : String(value);
}

export async function entityHtml(cx: Context, entity: Entity): Promise<string> {
  const title = await titleOf(entity);
  if (entity.$type.kind === 'enum') return `<span class="mw-badge">${escapeHtml(title)}</span>`;
  return anchor(await addressOf(cx, 'view', entity.$type, entity), title) || escapeHtml(title);
}

export async function cellHtml(view: View, entity: Entity, property: Property): Promise<string> {
  return cellWriter(view, property)(entity);
}

/** What depends on the property alone is worked out once, for all the rows of a table. */
export function cellWriter(view: View, property: Property): (entity: Entity) => Awaitable<string> {
  const { cx, pass } = view;
  const { type, field } = property;
  if (type === 'Secret') return () => '********';
  if (isCollection(property)) return (entity) => itemsHtml(cx, entity, property);

  const plain = plainWriter(cx, property);
  const targets = new Map<Entity, string>();
  const written = (value: unknown): Awaitable<string> => {
    if (value === null || value === undefined || value === '') return blank;
    if (value instanceof Entity) return targets.get(value) ?? targetHtml(value);
    if (value instanceof StoredFile) return pass.capture(() => view.call(0, type === 'Image' ? outputImage : outputFile, [value]));
    if (type === 'URL' || type === 'WikiText')
      return pass.capture(() => view.call(0, type === 'URL' ? outputURL : outputWikiText, [String(value)]));
    return plain(value);
  };
  const targetHtml = async (target: Entity): Promise<string> => {
    const html = (await isVisible(cx, target)) ? await entityHtml(cx, target) : blank;
    targets.set(target, html);
    return html;
  };
  if (!isStored(property)) return (entity) => unlessNull(() => entity.$get(property.name)).then(written);
  if (type !== 'Reference') return (entity) => written(Reflect.get(entity, field));
  return (entity) => {
    const target = entity.$work.loader.reference(entity, property);
    return target instanceof Promise ? target.then(written) : written(target);
  };
}

async function itemsHtml(cx: Context, entity: Entity, property: Property): Promise<string> {
  const items: string[] = [];
  for (const item of await onlyVisible(cx, await itemsOf(entity, property))) items.push(await entityHtml(cx, item));
  return items.join(', ') || blank;
}

function plainWriter(cx: Context, { type, format }: Property): (value: unknown) => string {
  if (type === 'Bool') return (value) => (value ? '<span class="mw-yes">Yes</span>' : '<span class="mw-no">No</span>');
  const decimals = /\.(0+)$/.exec(format ?? '')?.[1]?.length;
  const pattern = isDateType(type) ? datePattern(cx, type, format) : '';
  return (value) => {
    if (decimals !== undefined && typeof value === 'number') return value.toFixed(Math.min(decimals, 20));
    const text = escapeHtml(plainText(value, type, pattern));
    return type === 'Text' || type === 'Patch' ? `<span class="mw-text">${text}</span>` : text;
  };
}
