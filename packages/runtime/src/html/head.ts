import { must } from '../values/index.ts';
import { jQueryAddress } from '../library/hosting.ts';
import { mimetype as setMimetype } from '../library/requests.ts';
import { quoted, ValueError } from '../values/value-error.ts';
import { mergeAttributes, openTag, tag } from '../view/attributes.ts';
import type { View } from '../view/view.ts';
import { embeddedCode } from './embedded.ts';

const childrenOf = (view: View): Promise<string> => view.pass.capture(() => view.children());

/** The children without their tags, still escaped. */
const textOf = async (view: View): Promise<string> => (await childrenOf(view)).replace(/<[^>]*>/g, '');

function locate(view: View, folder: string, file: string | null): string {
  const { basePath } = view.cx.app.settings;
  const isComplete = /^(https?:)?\/\//i.test(must(file)) || must(file).startsWith(`${basePath}/_assets/`);
  return isComplete ? must(file) : `${basePath}/${folder}/${must(file)}`;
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
  // Under its own name it takes the default's place; a second copy would drop the plug-ins of the first.
  if (file?.includes('/_assets/') && file === jQueryAddress(view.cx)) view.cx.page.head.add(tag('script', { src: file }, ''), 'jquery');
  else view.cx.page.head.add(tag('script', { src: locate(view, 'javascript', file) }, ''));
}

export function addBodyAttribute(view: View, name: string | null, value: string | null): void {
  const { head } = view.cx.page;
  if (!/^[a-z][\w:.-]*$/i.test(must(name))) throw new ValueError(`${quoted(must(name))} cannot be the name of an attribute.`);
  head.bodyAttributes = mergeAttributes(head.bodyAttributes, { [must(name)]: value });
}

export function mimetype(view: View, type: string | null): void {
  setMimetype(view.cx, type);
}

/** Runs `script` with `node` as the document once it has loaded, and as each part that an action inserts later. */
export function postProcess(view: View, script: string | null): void {
  const register = `(process) => {
  document.addEventListener('DOMContentLoaded', () => process(document));
  document.addEventListener('modelwright:insert', (event) => process(event.target));
}`;
  view.cx.page.head.add(`<script>(${register})(function (node) {\n${embeddedCode(must(script))}\n});</script>`);
}
