import type { Context } from '../context.ts';
import { StoredFile } from '../persistence/index.ts';
import { must, text } from '../values/index.ts';
import type { PageState } from '../view/page-state.ts';
import type { View } from '../view/view.ts';
import { shortHash } from '../web/signer.ts';
import { getDispatchServlet } from './hosting.ts';

export function log(cx: Context, value: unknown): void {
  cx.app.log('info', text(value), { request: cx.request?.id });
}

export function message(cx: Context, content: string | null): void {
  cx.page.messages.push(text(content));
}

export function mimetype(cx: Context, type: string | null): void {
  cx.page.setMimetype(type);
}

export function download(cx: Context, file: StoredFile | null): void {
  cx.page.download = must(file);
}

export function asFile(content: string | null, name: string | null): StoredFile {
  return new StoredFile({ name: must(name), contentType: 'text/plain; charset=utf-8', content: Buffer.from(must(content)) });
}

export function getRequestParameter(cx: Context, name: string | null): string | null {
  return cx.request?.field(must(name)) ?? cx.request?.query.get(must(name)) ?? null;
}

export function getHttpMethod(cx: Context): string | null {
  return cx.request?.http.method ?? null;
}

export function readRequestBody(cx: Context): string | null {
  return cx.request?.body.text ?? null;
}

export function baseUrl(cx: Context): string {
  return cx.baseUrl;
}

export function requestURL(cx: Context): string | null {
  return getDispatchServlet(cx).getRequestURL();
}

export function disablePageCache(cx: Context): void {
  cx.page.disablePageCache();
}

export function remoteAddress(cx: Context): string | null {
  return getDispatchServlet(cx).getRemoteAddress();
}

export function getPage(cx: Context): PageState {
  return cx.page;
}

export function getValidationErrorsByName(cx: Context, name: string | null): string[] {
  return cx.page.getValidationErrorsByName(name);
}

export function getTemplate(view: View): TemplateState {
  return new TemplateState(view);
}

export function attribute(view: View, name: string | null, fallback: string | null = ''): string | null {
  return (Object.hasOwn(view.attributes, must(name)) ? view.attributes[must(name)] : undefined) ?? fallback;
}

export class TemplateState {
  readonly #view: View;

  constructor(view: View) {
    this.#view = view;
  }

  getUniqueId(): string {
    return `t${shortHash(this.#view.path)}`;
  }
}
