import type { Context } from '../context.ts';
import { must } from '../values/index.ts';
import type { Command } from '../view/page-state.ts';
import { safeUrl } from './addresses.ts';
import { documentHtml } from './document.ts';
import { fileAddress, sendFile } from './files.ts';
import { keepMessages } from './flash.ts';

// The ways that a request ends. A page's script gets commands where a browser would get a page.

export function sendText(cx: Context, status: number, contentType: string, text: string): void {
  const { response } = must(cx.request);
  const charset = /^text\/|json|xml|javascript/.test(contentType) && !/charset/i.test(contentType) ? '; charset=utf-8' : '';
  response.status(status === 200 ? (cx.page.status ?? status) : status).setHeader('content-type', contentType + charset);
  response.end(text);
}

export function sendCommands(cx: Context, commands: readonly Command[], status = 200): void {
  sendText(cx, status, 'application/json', JSON.stringify(commands));
}

export function sendPage(cx: Context, status: number, body: string): void {
  const { page, app, request } = cx;
  if (request?.fromScript) sendCommands(cx, [{ do: 'page', html: body }], status);
  else if (page.contentType) sendText(cx, status, page.contentType, body);
  else sendText(cx, status, 'text/html', documentHtml(app, page.name, page.head, body));
}

export function sendRedirect(cx: Context, location: string): void {
  const { fromScript, response } = must(cx.request);
  const address = must(safeUrl(location));
  keepMessages(cx);
  if (fromScript) sendCommands(cx, [{ do: 'go', value: address }]);
  else response.status(303).location(address).setHeader('content-length', 0).end();
}

/** Sends the file that model code asked to download, if it did. */
export async function sendDownload(cx: Context): Promise<boolean> {
  const { download } = cx.page;
  if (!download) return false;
  const { fromScript, response } = must(cx.request);
  if (fromScript) sendCommands(cx, [{ do: 'go', value: fileAddress(cx, download, (await download.info()).name) }]);
  else await sendFile(response, download);
  return true;
}
