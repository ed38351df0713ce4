import type { Context } from '../context.ts';
import type { Ref } from '../library/refs.ts';
import { Entity, StoredFile } from '../persistence/index.ts';
import { escapeHtml } from '../values/html.ts';
import { dates, doubleText, floatText, must, text, wikiText } from '../values/index.ts';
import { mergeAttributes, openTag, tag } from '../view/attributes.ts';
import type { Render, View } from '../view/view.ts';
import { safeUrl } from '../web/addresses.ts';
import { fileAddress } from '../web/files.ts';
import { link, navigate } from './navigation.ts';

export type DateType = keyof typeof dates.defaultPatterns;

export function datePattern(cx: Context, type: DateType, own?: string | null): string {
  return own ?? cx.app.definition.types?.[type]?.format ?? dates.defaultPatterns[type];
}

export function outputString(view: View, value: string | null): void {
  view.text(value);
}

export function outputObject(view: View, value: unknown): void | Promise<void> {
  if (value instanceof Entity) return outputEntity(view, value);
  if (value instanceof Date) return outputDateTime(view, value);
  if (value instanceof StoredFile) return outputFile(view, value);
  return Array.isArray(value) ? outputCollection(view, value) : view.text(text(value));
}

export { outputString as outputText, outputString as outputEmail, outputString as outputPatch };
export { outputObject as outputInt, outputObject as outputLong, outputObject as outputBool };

export function outputFloat(view: View, value: number | null): void {
  view.text(floatText(value));
}

export function outputDouble(view: View, value: number | null): void {
  view.text(doubleText(value));
}

export const outputSecret: Render<[string | null]> = (view) => view.text('********');

export function dateText({ cx }: View, type: DateType, value: Date | null, format?: string | null): string | null {
  return value && dates.format(value, datePattern(cx, type, format));
}

const dateOutput =
  (type: DateType): Render<[Date | null]> =>
  (view, value) =>
    view.text(dateText(view, type, must(value), view.attributes.format));

export const outputDate = dateOutput('Date');
export const outputDateTime = dateOutput('DateTime');
export const outputTime = dateOutput('Time');

export async function outputInPattern(view: View, place: Ref<Date | null> | null, fallback: string | null): Promise<void> {
  view.text(dates.format(await must(place).get(), view.attributes.format ?? fallback));
}

export function outputURL(view: View, url: string | null): void {
  if (url) view.markup(tag('a', mergeAttributes({ href: safeUrl(url), class: 'navigate' }, view.attributes), escapeHtml(url)));
}

const wikiOutput =
  (trusted: boolean): Render<[string | null]> =>
  async (view, source) => {
    if (!view.rendering) return;
    view.markup(await wikiText.render(must(source), { trusted, base: view.cx.app.settings.basePath }));
  };

export const outputWikiText = wikiOutput(false);
export const rawWikiText = wikiOutput(true);

export async function outputFile(view: View, file: StoredFile | null): Promise<void> {
  const { name } = await must(file).info();
  view.markup(tag('a', { href: fileAddress(view.cx, must(file), name), ...view.attributes }, escapeHtml(name)));
}

export async function outputImage(view: View, file: StoredFile | null): Promise<void> {
  const { name } = await must(file).info();
  view.markup(openTag('img', { src: fileAddress(view.cx, must(file), name), alt: name, ...view.attributes }));
}

/** Its name, as a link if it has a view page. Nothing, if that page is forbidden. */
export async function outputEntity(view: View, value: Entity | null): Promise<void> {
  const entity = must(value);
  const page = view.cx.app.directory.pageFor('view', entity.$type);
  const name = async (): Promise<void> => view.text(await entity.$name());
  await (page ? view.call(0, navigate, [link(page, [entity])], view.attributes, name) : name());
}

export async function outputCollection(view: View, items: readonly unknown[] | null): Promise<void> {
  let html = '';
  for (const item of view.each(0, must(items))) {
    const shown = await view.pass.capture(() => view.call(1, outputObject, [item]));
    if (shown !== '' || !(item instanceof Entity)) html += `<li class="block">${shown}</li>`;
  }
  view.markup(tag('ul', mergeAttributes({ class: 'block' }, view.attributes), html));
}

export function rawoutput(view: View): Promise<void> {
  return view.pass.with({ raw: true }, async () => view.children());
}

export function rawString(view: View, markup: string | null): void {
  view.markup(must(markup));
}
