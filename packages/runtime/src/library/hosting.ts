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

export function jQueryUiAddress(cx: Context): string {
  return assetAddress(cx.app.settings, 'jquery-ui.js');
}

export function jQueryUiStylesAddress(cx: Context): string {
  return assetAddress(cx.app.settings, 'jquery-ui.css');
}

export class DispatchServlet {
  readonly #cx: Context;

  constructor(cx: Context) {
    this.#cx = cx;
  }

  /** Null in a task or test. */
  getRequest(): ServletRequest | null {
    const { request, app, page } = this.#cx;
    // The page may now depend on a header or an address, which the page cache does not tell apart.
    page.disablePageCache();
    return request ? new ServletRequest(request, app.settings.origin ?? request.origin) : null;
  }

  getRequestURL(): string | null {
    return this.getRequest()?.getRequestURL().toString() ?? null;
  }

  getRemoteAddress(): string | null {
    return this.getRequest()?.getRemoteAddr() ?? null;
  }

  getResponse(): ServletResponse | null {
    return this.#cx.request ? new ServletResponse(this.#cx) : null;
  }

  getBaseUrl(): string {
    return this.#cx.baseUrl;
  }

  getContextPath(): string {
    return this.#cx.app.settings.basePath;
  }

  /** Every message that is still to be shown, from this request or the one before. */
  getIncomingSuccessMessages(): (string | null)[] {
    return [...this.#cx.page.messages];
  }

  /** Models join this list to the incoming one, which has them all. */
  getOutgoingSuccessMessages(): (string | null)[] {
    return [];
  }

  clearSuccessMessages(): void {
    this.#cx.page.messages.length = 0;
  }
}

/** Node refuses a header that holds a line break. */
export class ServletResponse {
  readonly #cx: Context;

  constructor(cx: Context) {
    this.#cx = cx;
  }

  setStatus(status: number | null): void {
    this.#cx.page.status = must(status);
  }

  setHeader(name: string | null, value: string | null): void {
    this.#cx.request?.response.setHeader(must(name), must(value));
  }

  addHeader(name: string | null, value: string | null): void {
    this.#cx.request?.response.appendHeader(must(name), must(value));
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
