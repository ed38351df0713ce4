import { randomUUID } from 'node:crypto';
import { parse, serialize } from 'cookie';
import type { Request, Response } from 'express';
import type { Body } from './body.ts';

/** An HTTP request, as the runtime reads it. */
export class Incoming {
  readonly http: Request;
  readonly response: Response;
  readonly body: Body;
  /** The path and query, safe to redirect to. */
  readonly url: string;
  readonly query: URLSearchParams;
  /** Whether the page's script sent it, and expects commands rather than a page. */
  readonly fromScript: boolean;
  /** Set for the JSON API, where this token stands for the session and cookies count for nothing. */
  bearer: { token: string | undefined } | undefined;
  readonly #cookiePath: string;
  #cookies: Record<string, string | undefined> | undefined;
  #id: string | undefined;

  constructor(http: Request, response: Response, body: Body) {
    this.http = http;
    this.response = response;
    this.body = body;
    const mark = http.originalUrl.indexOf('?');
    const search = mark < 0 ? '' : http.originalUrl.slice(mark);
    this.url = `${http.baseUrl}${http.path}`.replace(/^[/\\]+/, '/') + search;
    this.query = new URLSearchParams(search.replaceAll('%00', ''));
    this.fromScript = http.headers['x-modelwright'] === 'ajax';
    this.#cookiePath = http.baseUrl || '/';
  }

  /** Joins log entries to what the visitor or a proxy saw. */
  get id(): string {
    const given = this.http.get('x-request-id');
    return (this.#id ??= given && /^[\w-]{1,64}$/.test(given) ? given : randomUUID());
  }

  get origin(): string {
    return `${this.http.protocol}://${this.http.host}`;
  }

  field(name: string): string | undefined {
    return this.body.fields.get(name)?.[0];
  }

  cookie(name: string): string | undefined {
    return (this.#cookies ??= parse(this.http.headers.cookie ?? ''))[this.#cookieName(name)];
  }

  /** Without `seconds` it lasts until the browser closes. */
  setCookie(name: string, value: string, seconds?: number): void {
    if (this.response.headersSent) return;
    const full = this.#cookieName(name);
    const others = [this.response.getHeader('set-cookie') ?? []]
      .flat()
      .map(String)
      .filter((cookie) => !cookie.startsWith(`${full}=`));
    const options = { httpOnly: true, sameSite: 'lax', secure: this.http.secure, path: this.#cookiePath, maxAge: seconds } as const;
    this.response.setHeader('set-cookie', [...others, serialize(full, value, options)]);
  }

  /** Browsers take a cookie with such a prefix only over HTTPS, and `__Host-` from no other host of the domain. */
  #cookieName(name: string): string {
    return this.http.secure ? `${this.#cookiePath === '/' ? '__Host' : '__Secure'}-${name}` : name;
  }
}
