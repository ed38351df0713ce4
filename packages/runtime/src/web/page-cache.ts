import type { OutgoingHttpHeaders } from 'node:http';
import type { Request, RequestHandler, Response } from 'express';
import { LRUCache } from 'lru-cache';
import type { App } from '../app.ts';

interface Entry {
  readonly revision: number;
  readonly headers: OutgoingHttpHeaders;
  readonly body: Buffer;
}

const maxBytes = 64 * 2 ** 20;
const uncached = new WeakSet<Response>();

export function leaveUncached(response: Response): void {
  uncached.add(response);
}

/**
 * Answers a page from memory, until this instance commits any change or `seconds` have passed.
 * Cookies are part of the key, so a page is only ever shown to the visitor that it was made for, or to those without cookies.
 */
export function pageCache({ database }: App, seconds: number): RequestHandler {
  const pages = new LRUCache<string, Entry>({
    maxSize: maxBytes,
    ttl: Math.ceil(seconds * 1000),
    sizeCalculation: ({ body }, key) => body.length + key.length + 1000,
  });
  return (request, response, next) => {
    const key = keyOf(request);
    if (key === undefined) return next();
    const { revision } = database;
    const known = pages.get(key);
    if (known?.revision === revision) return void response.writeHead(200, { ...known.headers, 'x-page-cache': 'hit' }).end(known.body);

    const before = new Set(response.getHeaderNames());
    const end = response.end.bind(response) as (...args: unknown[]) => Response;
    response.end = (...args: unknown[]): Response => {
      const [body] = args;
      if ((typeof body === 'string' || Buffer.isBuffer(body)) && mayKeep(response)) {
        const headers = Object.fromEntries(Object.entries(response.getHeaders()).filter(([name]) => !before.has(name)));
        pages.set(key, { revision, headers, body: Buffer.from(body) });
      }
      return end(...args);
    };
    next();
  };
}

function keyOf({ method, headers, protocol, host, originalUrl }: Request): string | undefined {
  if (method !== 'GET' || headers.authorization || headers['x-modelwright'] || /[?&](logsql|_action)\b/.test(originalUrl)) return undefined;
  return [protocol, host, originalUrl, headers.cookie, headers['accept-language']].join('\n');
}

function mayKeep(response: Response): boolean {
  const isPage = response.statusCode === 200 && String(response.getHeader('content-type')).startsWith('text/html');
  return isPage && !response.headersSent && !response.hasHeader('set-cookie') && !uncached.has(response);
}
