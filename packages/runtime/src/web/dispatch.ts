import { unescape } from 'node:querystring';
import { permits } from '../access/rules.ts';
import { hidesAbsence } from '../access/visibility.ts';
import { isApiRequest, serveApi } from '../api/routes.ts';
import type { Context } from '../context.ts';
import type { Page, Service } from '../definition.ts';
import { partRoot } from '../html/placeholders.ts';
import { accessDenied, pagenotfound } from '../html/status-pages.ts';
import { violationsOf } from '../library/validation.ts';
import { JSONArray, JSONObject, must, text } from '../values/index.ts';
import { namedArguments, pagePath, readArguments } from './addresses.ts';
import { sendDownload, sendPage, sendRedirect, sendText } from './answers.ts';
import { fileAt, sendFile } from './files.ts';
import { takeMessages } from './flash.ts';
import { HttpError, Redirect } from './http-error.ts';
import { render, type Target } from './rendering.ts';
import { received } from './routing.ts';
import { recordSql } from './sql-log.ts';
import { submit } from './submitting.ts';
import { actionField, formField, isForeignPost } from './tokens.ts';

const statusPages = { 403: accessDenied, 404: pagenotfound };

/** Answers a request with the page, Ajax template, service or file that its path names. */
export async function dispatch(cx: Context): Promise<void> {
  if (isApiRequest(cx.app, must(cx.request))) return serveApi(cx);
  try {
    await cx.app.definition.hooks?.afterTransactionBegin?.(cx);
    await route(cx);
  } catch (error) {
    if (!(error instanceof Redirect)) throw error;
    await commitPage(cx);
    sendRedirect(cx, error.location);
  }
}

async function route(cx: Context): Promise<void> {
  const { http, query, response } = must(cx.request);
  const { directory } = cx.app;
  const asked = http.path.slice(1).split('/');
  const routed = cx.app.definition.routing && (await received(cx, asked));
  const [first = '', ...segments] = routed ?? asked;
  // A page's name may hold letters beyond ASCII.
  const name = first === '' ? 'root' : first.replace(/(?:%[89a-f][\da-f])+/gi, (bytes) => unescape(bytes));
  const sqlLog = query.has('logsql') ? recordSql(cx) : undefined;

  if (name === '_file') {
    const file = await fileAt(cx, segments[0]);
    return file ? sendFile(response, file) : showStatus(cx, 404);
  }
  const service = directory.services.get(name);
  if (service) return callService(cx, service, segments);

  const isPart = name === '_part';
  const page = isPart ? directory.parts.get(segments.shift() ?? '') : directory.pages.get(name);
  if (!page) return showStatus(cx, name === accessDenied.name ? 403 : 404);
  const args = await readArguments(cx, page, segments, isPart);
  if (!args) return showStatus(cx, (await hidesAbsence(cx, page)) ? 403 : 404);
  if (!(await permits(cx, page, args))) return showStatus(cx, 403);

  cx.page.name = page.name;
  const target = isPart ? partTarget(cx, page, args) : pageTarget(cx, page, args, routed !== undefined);
  if (http.method === 'POST' || query.has(actionField)) return submit(cx, target, sqlLog);
  if (http.method !== 'GET' && http.method !== 'HEAD') {
    response.setHeader('allow', 'GET, HEAD, POST');
    throw new HttpError(405, `A page does not take ${http.method} requests.`);
  }
  await show(cx, target, 200, sqlLog);
}

/** A page that the application's routing led to keeps the address that was asked for. */
function pageTarget(cx: Context, page: Page, args: unknown[], routed = false): Target {
  const { query, url } = must(cx.request);
  const search = query.size > 0 ? searchWithoutTokens(query) : '';
  return {
    root() {
      const path = pagePath(cx, page, args);
      const named = namedArguments(page, path.slice(cx.app.settings.basePath.length).split('/').slice(2));
      // No path has a space in it, so no two pages have an id in common.
      return { id: `${path} `, url: (routed ? url.replace(/\?.*/s, '') : path) + search, arguments: named, isPart: false };
    },
    walk: async (view) => page.render(view, ...args),
  };
}

function searchWithoutTokens(query: URLSearchParams): string {
  const kept = new URLSearchParams(query);
  for (const token of [actionField, formField]) kept.delete(token);
  return kept.size > 0 ? `?${kept}` : '';
}

function partTarget(cx: Context, part: Page, args: unknown[]): Target {
  const placeholder = must(cx.request).query.get('placeholder') ?? '';
  return { root: () => partRoot(cx, placeholder, part, args), walk: (view) => view.call(0, part, args) };
}

async function show(cx: Context, target: Target, status: number, appendix?: () => Promise<string>): Promise<void> {
  takeMessages(cx);
  const { html, notices } = await render(cx, target);
  const { response } = must(cx.request);
  if (response.headersSent) return;
  await commitPage(cx);
  if (cx.page.download) await sendDownload(cx);
  else sendPage(cx, status, cx.page.contentType ? html : notices + html + (appendix ? await appendix() : ''));
}

/** Opening a page may change data. No form is there to show a broken rule in, so it is logged, and the change is dropped. */
async function commitPage(cx: Context): Promise<void> {
  const violations = await violationsOf(() => cx.commit());
  if (violations.length === 0) return;
  await cx.rollback();
  cx.app.log('warning', `What the page ${cx.page.name} changed was not saved: ${violations.map(({ message }) => message).join(' ')}`);
}

/** The application's own page for a status, or ours, at the address that was asked for. */
async function showStatus(cx: Context, status: keyof typeof statusPages): Promise<void> {
  const { name } = statusPages[status];
  const page = cx.app.directory.pages.get(name) ?? statusPages[status];
  cx.page.name = name;
  await show(cx, pageTarget(cx, page, []), status);
}

async function callService(cx: Context, service: Service, segments: readonly string[]): Promise<void> {
  if (isForeignPost(cx)) return sendText(cx, 403, 'text/plain', "Another site may not use this visitor's session");
  const args = await readArguments(cx, service, segments);
  if (!args) return sendText(cx, 404, 'text/plain', 'Not found');
  if (!(await permits(cx, service, args))) return sendText(cx, 403, 'text/plain', 'Access denied');
  let result: unknown;
  const violations = await violationsOf(async () => {
    result = await service.respond(cx, ...args);
    await cx.commit();
  });
  if (violations.length > 0)
    return sendText(cx, 422, 'application/json', JSON.stringify({ errors: violations.map(({ message }) => message) }));
  if (await sendDownload(cx)) return;
  const isJson = result instanceof JSONObject || result instanceof JSONArray;
  sendText(cx, 200, cx.page.contentType ?? (isJson ? 'application/json' : 'text/plain'), text(result ?? ''));
}
