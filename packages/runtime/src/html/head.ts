import { must } from '../values/index.ts';
import { mimetype as setMimetype } from '../library/requests.ts';
import { openTag, tag } from '../view/attributes.ts';
import type { View } from '../view/view.ts';

const childrenOf = (view: View): Promise<string> => view.pass.capture(() => view.children());

/** The children without their tags, still escaped. */
const textOf = async (view: View): Promise<string> => (await childrenOf(view)).replace(/<[^>]*>/g, '');

function locate(view: View, folder: string, file: string | null): string {
  return /^(https?:)?\/\//i.test(must(file)) ? must(file) : `${view.cx.app.settings.basePath}/${folder}/${must(file)}`;
}

export async function title(view: View): Promise<void> {
  view.cx.page.head.title = await textOf(view);
}

export async function description(view: View): Promise<void> {
  view.cx.page.head.add(`<meta name="description" content="${(await textOf(view)).replaceAll('"', '&quot;')}">`, 'description');
}

export async function head(view: View): Promise<void> {
  view.cx.page.head.add(await childrenOf(view));
}

export function includeHead(view: View, markup: string | null): void {
  view.cx.page.head.add(must(markup));
}

export function includeNamedHead(view: View, name: string | null, markup: string | null): void {
  view.cx.page.head.add(must(markup), must(name));
}

export function includeCSS(view: View, file: string | null, media: string | null = null): void {
  view.cx.page.head.add(openTag('link', { rel: 'stylesheet', href: locate(view, 'stylesheets', file), media }));
}

export function includeJS(view: View, file: string | null): void {
  view.cx.page.head.add(tag('script', { src: locate(view, 'javascript', file) }, ''));
}

export function mimetype(view: View, type: string | null): void {
  setMimetype(view.cx, type);
}
