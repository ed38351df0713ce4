import { escapeHtml } from '../values/html.ts';
import { must } from '../values/index.ts';
import { mergeAttributes, openTag, type Attributes } from '../view/attributes.ts';
import { withDefaults } from '../view/defaults.ts';
import type { Render, View } from '../view/view.ts';
import { safeUrl } from '../web/addresses.ts';

/** The view's children inside an element. `before` and `after` are markup around them. */
export async function wrap(view: View, name: string, own?: Attributes, before = '', after = ''): Promise<void> {
  view.markup(openTag(name, own ? mergeAttributes(own, view.attributes) : view.attributes) + before);
  await view.children();
  view.markup(`${after}</${name}>`);
}

const wrapper =
  (name: string, className?: string): Render<[]> =>
  (view) =>
    wrap(view, name, className ? { class: className } : undefined);
const lone =
  (name: string): Render<[]> =>
  (view) =>
    view.markup(openTag(name, view.attributes, true));
const legend = (text: string | null): string => `<legend>${escapeHtml(text ?? '')}</legend>`;

export const div = wrapper('div');
export const span = wrapper('span');
export const par = wrapper('p');
export const pre = wrapper('pre');
export const h1 = wrapper('h1');
export const h2 = wrapper('h2');
export const h3 = wrapper('h3');
export const h4 = wrapper('h4');
export const h5 = wrapper('h5');
export const h6 = wrapper('h6');
export const strong = wrapper('strong');
export const em = wrapper('em');
export const code = wrapper('code');
export const small = wrapper('small');
export const sub = wrapper('sub');
export const sup = wrapper('sup');
export const blockquote = wrapper('blockquote');
export const ul = wrapper('ul');
export const ol = wrapper('ol');
export const li = wrapper('li');
export const dl = wrapper('dl');
export const dt = wrapper('dt');
export const dd = wrapper('dd');
export const thead = wrapper('thead');
export const tbody = wrapper('tbody');
export const tfoot = wrapper('tfoot');
export const tr = wrapper('tr');
export const th = wrapper('th');
export const td = wrapper('td');
export const container = wrapper('span', 'container');
export const block = wrapper('div', 'block');
export const list = wrapper('ul', 'block');
export const listitem = wrapper('li', 'block');
export const table = wrapper('table');
export const row = wrapper('tr');
export const groupitem = wrapper('tr');
export const column = wrapper('td');
export const spacer = lone('hr');
export const br = lone('br');

export function classedBlock(view: View, className: string | null): Promise<void> {
  return wrap(view, 'div', { class: `block ${className ?? ''}` });
}

export function fieldset(view: View, title: string | null): Promise<void> {
  return wrap(view, 'fieldset', undefined, legend(title));
}

export function group(view: View): Promise<void> {
  return wrap(view, 'fieldset', { class: 'fieldset_no_legend_' }, '<table>', '</table>');
}

export function titledGroup(view: View, title: string | null): Promise<void> {
  return wrap(view, 'fieldset', undefined, `${legend(title)}<table>`, '</table>');
}

export function section(view: View): Promise<void> {
  const sectionDepth = view.pass.sectionDepth + 1;
  return view.pass.with({ sectionDepth }, () => wrap(view, 'section', { class: `section section${sectionDepth}` }));
}

export function header(view: View): Promise<void> {
  const level = Math.min(Math.max(view.pass.sectionDepth, 1), 6);
  return wrap(view, `h${level}`, { class: `header section${level}` });
}

export async function image(view: View, source: string | null): Promise<void> {
  const path = must(source);
  const src = /^([a-z][\w+.-]*:|\/\/)/i.test(path) ? safeUrl(path) : `${view.cx.app.settings.basePath}/${path.replace(/^\//, '')}`;
  view.markup(openTag('img', { src, alt: '', ...(await withDefaults(view, 'image')) }));
}
