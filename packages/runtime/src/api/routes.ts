import type { App } from '../app.ts';
import type { Context } from '../context.ts';
import { StaleEntity } from '../persistence/index.ts';
import { must } from '../values/index.ts';
import { HttpError } from '../web/http-error.ts';
import type { Incoming } from '../web/incoming.ts';
import { sendJson } from './messages.ts';
import { openApi } from './openapi.ts';
import { changeRow, createRow, deleteRow, listRows, readFile, readRow } from './operations.ts';
import { resourcesOf } from './resources.ts';
import { bearerOf, checkToken, issuesTokens, issueToken, revokeToken } from './tokens.ts';

type Methods = Readonly<Record<string, false | (() => unknown)>>;

/** Whether the answer is JSON, also after a failure: the derived API, or the services of synchronisation. */
export function isApiRequest(app: App, request: Incoming): boolean {
  return (app.definition.apis !== undefined && isUnder(app, request, /^\/api([/?]|$)/)) || isSyncRequest(app, request);
}

function isSyncRequest(app: App, request: Incoming): boolean {
  return app.definition.synchronized !== undefined && isUnder(app, request, /^\/webservice([/?]|$)/);
}

function isUnder({ settings }: App, { url }: Incoming, start: RegExp): boolean {
  return url.startsWith(settings.basePath) && start.test(url.slice(settings.basePath.length));
}

export async function serveApi(cx: Context): Promise<void> {
  const request = must(cx.request);
  if (isSyncRequest(cx.app, request)) return (await import('../sync/routes.ts')).serveSync(cx);
  const { http, response } = request;
  const methods = methodsAt(cx, segmentsOf(http.path));
  const operation = methods[http.method === 'HEAD' ? 'GET' : http.method];
  if (!operation) {
    const allowed = Object.keys(methods).filter((method) => methods[method]);
    response.setHeader('allow', allowed.flatMap((method) => (method === 'GET' ? [method, 'HEAD'] : method)).join(', '));
    throw new HttpError(405, `This address does not take ${http.method} requests.`);
  }
  // A login starts a new session, whatever token comes with it.
  const isLogin = http.method === 'POST' && segmentsOf(http.path)[0] === 'token';
  request.bearer = isLogin ? { token: undefined } : bearerOf(request);
  await cx.app.definition.hooks?.afterTransactionBegin?.(cx);
  await checkToken(cx);
  try {
    await operation();
  } catch (error) {
    throw error instanceof StaleEntity ? new HttpError(http.get('if-match') ? 412 : 409, error.message) : error;
  }
}

function segmentsOf(path: string): string[] {
  try {
    return path
      .replace(/\/$/, '')
      .split('/')
      .slice(2)
      .map((segment) => decodeURIComponent(segment).replaceAll('\0', '\ufffd'));
  } catch {
    throw new HttpError(400, 'The address is not well encoded.');
  }
}

function methodsAt(cx: Context, segments: readonly string[]): Methods {
  const [name = '', key, part, fileId] = segments;
  const resource = resourcesOf(cx.app).get(name);
  if (name === 'openapi.json' && key === undefined) return { GET: () => sendJson(cx, 200, openApi(cx)) };
  if (name === 'token' && key === undefined && issuesTokens(cx.app)) return { POST: () => issueToken(cx), DELETE: () => revokeToken(cx) };
  if (resource) {
    const { offers } = resource;
    if (key === undefined)
      return { GET: offers.list && (() => listRows(cx, resource)), POST: offers.create && (() => createRow(cx, resource)) };
    if (part === undefined) {
      return {
        GET: () => readRow(cx, resource, key),
        PATCH: offers.edit && (() => changeRow(cx, resource, key)),
        DELETE: offers.delete && (() => deleteRow(cx, resource, key)),
      };
    }
    if (part === 'files' && fileId !== undefined && segments.length === 4) return { GET: () => readFile(cx, resource, key, fileId) };
  }
  throw new HttpError(404, `The API has no such address. ${cx.app.settings.basePath}/api/openapi.json lists what it has.`);
}
