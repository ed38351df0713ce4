import type { Context } from '../context.ts';
import { JavaStringBuilder, must } from '../values/index.ts';
import { assetAddress } from '../web/assets.ts';
import type { Incoming } from '../web/incoming.ts';
import { cancel } from './transactions.ts';

export function getDispatchServlet(cx: Context): DispatchServlet {
  return new DispatchServlet(cx);
}

export function getSessionManager(cx: Context): VisitorSession {
  return new VisitorSession(cx);
}

/** For a model's own input template: any error stops the action. */
export function handleValidationErrors(cx: Context, errors: (string | null)[] | null): (string | null)[] | null {
  if (errors?.length) cancel(cx);
  return errors;
}

export function jQueryAddress(cx: Context): string {
  return assetAddress(cx.app.settings, 'jquery.js');
}

export class DispatchServlet {
  readonly #cx: Context;

  constructor(cx: Context) {
    this.#cx = cx;
  }

  /** Null in a task or test. */
  getRequest(): ServletRequest | null {
    const { request, app } = this.#cx;
    return request ? new ServletRequest(request, app.settings.origin ?? request.origin) : null;
  }

  getRequestURL(): string | null {
    return this.getRequest()?.getRequestURL().toString() ?? null;
  }

  getRemoteAddress(): string | null {
    return this.getRequest()?.getRemoteAddr() ?? null;
  }
}

export class ServletRequest {
  readonly #request: Incoming;
  readonly #origin: string;

  constructor(request: Incoming, origin: string) {
    this.#request = request;
    this.#origin = origin;
  }

  getRequestURL(): JavaStringBuilder {
    return new JavaStringBuilder(this.#origin + this.getRequestURI());
  }

  getRequestURI(): string {
    return this.#request.url.replace(/\?.*/s, '');
  }

  getQueryString(): string | null {
    return /\?(.*)/s.exec(this.#request.url)?.[1] ?? null;
  }

  getMethod(): string {
    return this.#request.http.method;
  }

  getRemoteAddr(): string | null {
    return this.#request.http.ip ?? null;
  }

  getHeader(name: string | null): string | null {
    return this.#request.http.get(must(name)) ?? null;
  }
}

export class VisitorSession {
  readonly #cx: Context;

  constructor(cx: Context) {
    this.#cx = cx;
  }

  /** What this request has set. */
  get stayLoggedIn(): boolean | null {
    return this.#cx.visitor.stayLoggedIn ?? false;
  }

  set stayLoggedIn(value: boolean | null) {
    this.#cx.visitor.stayLoggedIn = value ?? false;
  }
}
