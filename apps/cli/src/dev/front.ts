import { readFileSync } from 'node:fs';
import type { IncomingMessage, RequestListener, ServerResponse } from 'node:http';
import { isIP } from 'node:net';
import { development } from '@modelwright/runtime';
import type { Host } from './host.ts';
import { problemsPage, waitingPage } from './pages/frame.ts';
import { previewPage } from './pages/preview.ts';
import type { Reloader } from './reloader.ts';
import { signInService } from './sign-in.ts';
import type { Status } from './status.ts';
import type { Watcher } from './watcher.ts';

export interface Parts {
  readonly host: Host;
  readonly status: Status;
  readonly reloader: Reloader;
  readonly watcher: Watcher;
  /** What `--host` says. */
  readonly hostName: string;
}

// The diagram library sets styles in attributes.
const policy =
  "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; " +
  "object-src 'none'; base-uri 'none'; frame-ancestors 'self'";

const ownAsset = (name: string): string => readFileSync(new URL(`./dev-assets/${name}`, import.meta.url), 'utf8');
const assets = new Map<string, () => string>([
  ['/_dev/client.js', () => ownAsset('client.js')],
  ['/_dev/preview.js', () => ownAsset('preview.js')],
  ['/_dev/report.css', () => ownAsset('report.css')],
  ['/_dev/pages.css', () => [development.asset('theme.css').content, ownAsset('report.css'), ownAsset('pages.css')].join('\n')],
  ['/_dev/diagram.js', () => development.asset('diagram.js').content],
]);

/** Answers what is under `/_dev`, and hands the rest to the current application. A request waits for a reload that is under way. */
export function front(parts: Parts): RequestListener {
  return (request, response) => {
    route(parts, request, response).catch((error: unknown) => {
      parts.host.log('error', `${request.method} ${request.url} failed`, { error, request: true });
      if (response.headersSent) response.destroy();
      else send(response, 500, 'text/plain', 'This is a fault in Modelwright. The log has the cause.');
    });
  };
}

async function route(parts: Parts, request: IncomingMessage, response: ServerResponse): Promise<void> {
  const { host, status, watcher } = parts;
  const [, path = '', search = ''] = /^([^?]*?)\/?(?:\?(.*))?$/s.exec(request.url ?? '') ?? [];
  if (!isOwnHost(request, parts)) {
    return send(
      response,
      403,
      'text/plain',
      'The development server does not answer to this host name. Name it in --host, or in the setting baseurl.',
    );
  }
  const asset = assets.get(path);
  if (asset) return send(response, 200, path.endsWith('.css') ? 'text/css' : 'text/javascript', asset());
  await watcher.settled;
  if (path === '/_dev' || path.startsWith('/_dev/')) return routeOwn(parts, path, new URLSearchParams(search), request, response);

  // Tells the page's script that a plain reload would send the form again.
  if (request.method === 'POST') response.setHeader('server-timing', 'posted');
  if (!path.includes('/_assets/')) forbidCaching(response);
  if (!host.serve(request, response)) send(response, 503, 'text/html', waitingPage(status));
}

async function routeOwn(
  parts: Parts,
  path: string,
  query: URLSearchParams,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  const { host, status } = parts;
  if (request.method === 'POST') return act(parts, path, query, request, response);
  const context = { status, project: host.project, basePath: host.app?.settings.basePath ?? '' };
  switch (path) {
    case '/_dev/events':
      return status.subscribe(response);
    case '/_dev':
      return send(response, 200, 'text/html', await (await import('./pages/model.ts')).modelPage(context, query.get('entity')));
    case '/_dev/preview':
      return send(response, 200, 'text/html', previewPage(context, query.get('view')));
    case '/_dev/problems':
      return send(response, 200, 'text/html', problemsPage(context));
    default:
      return send(response, 404, 'text/plain', 'The development server has /_dev, /_dev/preview and /_dev/problems.');
  }
}

async function act(
  { host, reloader, watcher }: Parts,
  path: string,
  query: URLSearchParams,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  const { headers, socket } = request;
  // Another site's page cannot set a header without asking first, and nothing here agrees.
  const isLocal = development.isLoopback(socket.remoteAddress ?? '') && !headers['x-forwarded-for'] && !headers.forwarded;
  if (!isLocal || !headers['x-modelwright-dev'])
    return send(response, 403, 'text/plain', 'This works only in a browser on the machine that runs dev.');
  if (path === '/_dev/sign-in') {
    request.url = `${host.app?.settings.basePath}/${signInService.name}?${query}`;
    if (host.serve(request, response)) return;
  } else if (path === '/_dev/retry') await watcher.exclusively(() => reloader.reload());
  else if (path === '/_dev/migrate') await watcher.exclusively(() => reloader.allowDataLoss(query.get('id') ?? ''));
  else return send(response, 404, 'text/plain', 'There is no such action.');
  send(response, 200, 'text/plain', '');
}

/** A site that points its own name at this machine must not get to read the models. */
function isOwnHost({ headers }: IncomingMessage, { host, hostName }: Parts): boolean {
  const nameOf = (url = ''): string | undefined => (URL.canParse(url) ? new URL(url).hostname.replace(/^\[|\]$/g, '') : undefined);
  const name = nameOf(`http://${headers.host ?? 'localhost'}`);
  if (name === undefined) return false;
  return isIP(name) !== 0 || /(^|\.)localhost$/.test(name) || [hostName.toLowerCase(), nameOf(host.app?.settings.origin)].includes(name);
}

/** A reloaded page must get the stylesheet as it is now. */
function forbidCaching(response: ServerResponse): void {
  const setHeader = response.setHeader.bind(response);
  response.setHeader = (name, value) =>
    setHeader(name, name.toLowerCase() === 'cache-control' && /max-age/.test(String(value)) ? 'no-cache' : value);
}

function send(response: ServerResponse, status: number, type: string, body: string): void {
  const headers = { 'cache-control': 'no-store', 'content-security-policy': policy, 'x-content-type-options': 'nosniff' };
  response.writeHead(status, { ...headers, 'content-type': `${type}; charset=utf-8` }).end(body);
}
