import type { Context } from '../context.ts';

// A button's value and a form's hidden input are ids signed for one visitor. Another site cannot make them up, and
// neither can a visitor who was not shown that button.

export const actionField = '_action';
export const formField = '_form';

export interface FormToken {
  readonly id: string;
  readonly shown: readonly string[];
}

export function formToken(cx: Context, id: string, shown: readonly string[]): string {
  return cx.visitor.sign([id, ...shown].join('-'));
}

/** Downloads and images that an action makes are links, so a token may also be in the query. */
export function sentToken(cx: Context, name: string): string | undefined {
  return cx.request?.field(name) ?? cx.request?.query.get(name) ?? undefined;
}

export function readFormToken(cx: Context): FormToken | undefined {
  const [id, ...shown] = cx.visitor.verify(sentToken(cx, formField))?.split('-') ?? [];
  return id === undefined ? undefined : { id, shown };
}

/** A service has no token. `SameSite` keeps the cookie from other sites' posts, but not from those of other hosts in the same domain. */
export function isForeignPost({ request, visitor }: Context): boolean {
  if (!request || ['GET', 'HEAD'].includes(request.http.method) || !visitor.sentToken) return false;
  return ['cross-site', 'same-site'].includes(request.http.get('sec-fetch-site') ?? '');
}
