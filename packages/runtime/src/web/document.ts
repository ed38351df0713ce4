import type { App } from '../app.ts';
import { actionFormId } from '../html/buttons.ts';
import { escapeHtml } from '../values/html.ts';
import { openTag, tag } from '../view/attributes.ts';
import type { Head } from '../view/head.ts';
import { humanize } from '../words.ts';
import { assetAddress, hasOwnStyles } from './assets.ts';

const defaults = new WeakMap<App, ReadonlyMap<string, string>>();
const openings = new WeakMap<App, { readonly start: string; readonly entries: string }>();

export function themeLink({ settings }: App): string {
  return openTag('link', { rel: 'stylesheet', href: assetAddress(settings, 'theme.css') });
}

/** By the names that `includeHead(name, markup)` replaces them under. */
function defaultHead(app: App): ReadonlyMap<string, string> {
  const { settings, definition } = app;
  const script = (src: string): string => tag('script', { src }, '');
  const entries =
    defaults.get(app) ??
    new Map([
      ['contenttype', '<meta http-equiv="Content-Type" content="text/html; charset=UTF-8">'],
      ['viewport', '<meta name="viewport" content="width=device-width, initial-scale=1">'],
      ['favicon', openTag('link', { rel: 'icon', href: `${settings.basePath}/favicon.ico` })],
      [
        'theme',
        hasOwnStyles(settings) ? openTag('link', { rel: 'stylesheet', href: assetAddress(settings, 'components.css') }) : themeLink(app),
      ],
      ['defaultcss', openTag('link', { rel: 'stylesheet', href: `${settings.basePath}/stylesheets/common_.css` })],
      ['jquery', definition.jquery ? script(assetAddress(settings, 'jquery.js')) : ''],
      ['script', script(assetAddress(settings, 'modelwright.js'))],
    ]);
  defaults.set(app, entries);
  return entries;
}

function openingOf(app: App): { readonly start: string; readonly entries: string } {
  let opening = openings.get(app);
  if (!opening) {
    const start = `<!DOCTYPE html>\n<html lang="${escapeHtml(app.settings.get('language') ?? 'en')}">\n<head>\n`;
    openings.set(app, (opening = { start, entries: [...defaultHead(app).values()].join('\n') }));
  }
  return opening;
}

function actionForm(head: Head): string {
  return head.needsActionForm ? `<form id="${actionFormId}" method="post" hidden></form>` : '';
}

export function documentHtml(app: App, pageName: string, head: Head, body: string): string {
  const title = head.title ?? escapeHtml(humanize(pageName === 'root' ? app.definition.name : pageName));
  const opening = openingOf(app);
  const entries = head.entries.size === 0 ? opening.entries : [...new Map([...defaultHead(app), ...head.entries]).values()].join('\n');
  return `${opening.start}${entries}${app.devTools?.head() ?? ''}\n<title>${title}</title>\n</head>\n${openTag('body', { id: pageName, ...head.bodyAttributes })}${body}${actionForm(head)}</body>\n</html>`;
}
