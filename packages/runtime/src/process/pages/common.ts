import { currentPrincipal } from '../../access/authentication.ts';
import type { Context } from '../../context.ts';
import { anchor } from '../../crud/links.ts';
import { submit } from '../../html/buttons.ts';
import { datePattern } from '../../html/outputs.ts';
import { escapeHtml } from '../../values/html.ts';
import { dates } from '../../values/index.ts';
import type { View } from '../../view/view.ts';
import { Redirect } from '../../web/http-error.ts';
import { mightAllow, starters, workers } from '../access.ts';

export type PageName = '_inbox' | '_task' | '_processes' | '_start' | '_instance';

export function addressTo(cx: Context, page: PageName, argument?: string): string {
  return `${cx.app.settings.basePath}/${page}${argument === undefined ? '' : `/${encodeURIComponent(argument)}`}`;
}

export const parameter = (cx: Context, name: string): string => cx.request?.query.get(name)?.replaceAll('\0', '') ?? '';

/** Whether the process pages are of any use to this visitor. */
export async function takesPart(cx: Context): Promise<boolean> {
  if (!cx.app.definition.principal || (await currentPrincipal(cx))) return true;
  for (const { graph } of cx.app.processes.definitions) {
    const tasks = graph.steps.filter(({ kind }) => kind === 'userTask').map(({ name }) => workers(cx, `${graph.name}/${name}`));
    for (const guard of [starters(cx, graph.name), ...tasks]) if (await mightAllow(cx, graph.name, guard)) return true;
  }
  return false;
}

/** For the frame's navigation. */
export async function processLinks(cx: Context): Promise<string> {
  if (cx.app.processes.definitions.length === 0 || !(await takesPart(cx))) return '';
  const link = (label: string, first: PageName, ...others: PageName[]): string =>
    anchor(addressTo(cx, first), label, { 'aria-current': [first, ...others].some((name) => name === cx.page.name) ? 'true' : null });
  return link('Inbox', '_inbox', '_task') + link('Processes', '_processes', '_start', '_instance');
}

export function timeHtml(cx: Context, moment: number): string {
  const date = new Date(moment);
  return `<time datetime="${date.toISOString()}">${escapeHtml(dates.format(date, datePattern(cx, 'DateTime', undefined)) ?? '')}</time>`;
}

/** A button whose action gives the address to go on to. */
export function button(view: View, label: string, act: () => Promise<string>, primary = false): Promise<void> {
  const run = async (): Promise<void> => {
    throw new Redirect(await act());
  };
  return view.call(label, submit, [{ run }], primary ? { class: 'mw-primary' } : undefined, () => view.text(label));
}

/** The start of a table. An empty heading is that of a column of buttons. */
export function tableStart(caption: string, headings: readonly string[]): string {
  const cells = headings.map((heading) => `<th scope="col">${heading || '<span class="mw-unseen">Actions</span>'}</th>`).join('');
  return `<div class="mw-table"><table aria-label="${escapeHtml(caption)}"><thead><tr>${cells}</tr></thead><tbody>`;
}

export const tableEnd = '</tbody></table></div>';

/** The first cell names the row. */
export function cells(headings: readonly string[], contents: readonly string[]): string {
  return contents.map((html, index) => `<td data-label="${headings[index]}"${index === 0 ? ' class="mw-name"' : ''}>${html}</td>`).join('');
}

export const badge = (text: string, tone = ''): string =>
  text && `<span class="mw-badge${tone && ` mw-${tone}`}">${escapeHtml(text)}</span>`;

const statusNames: Partial<Record<string, readonly [string, string]>> = {
  running: ['Running', ''],
  incident: ['Incident', 'bad'],
  completed: ['Completed', 'good'],
  terminated: ['Terminated', ''],
  failed: ['Failed', 'bad'],
  cancelled: ['Cancelled', ''],
};

export const statusBadge = (status: string): string => badge(...(statusNames[status] ?? [status, '']));

export function nextLink(address: string | undefined, label: string): string {
  return address
    ? `<div class="mw-footer"><nav class="mw-pager" aria-label="${label}">${anchor(address, label, { rel: 'next' })}</nav></div>`
    : '';
}
