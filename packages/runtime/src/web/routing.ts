import type { Context } from '../context.ts';
import type { Addressable, Nullable } from '../definition.ts';
import { argumentSegments, pageUrl } from './addresses.ts';

// An application's own addresses. Its functions see the segments as they stand in an address, with their percent signs.

type Segments = (string | null)[] | null;

export interface Routing {
  /** From a path's segments to a page's name and arguments; null leaves them as they are. */
  receive?(cx: Context, segments: Segments): Promise<Segments>;
  /** The parts of a page's address, the first of which is `baseUrl`; null gives the usual one. */
  construct?(cx: Context, baseUrl: string, page: string, args: Segments): Promise<Segments>;
}

/** What the application makes of a path, if anything. The runtime's own paths start with an underscore, and are not offered. */
export async function received(cx: Context, segments: readonly string[]): Promise<string[] | undefined> {
  if (segments[0]?.startsWith('_')) return undefined;
  return (await cx.app.definition.routing?.receive?.(cx, [...segments]))?.map((segment) => segment ?? '');
}

export async function routedUrl<Arguments extends unknown[]>(
  cx: Context,
  target: Addressable<Arguments>,
  args: Nullable<Arguments>,
): Promise<string> {
  const usual = pageUrl(cx, target, args);
  const parts = await cx.app.definition.routing?.construct?.(
    cx,
    cx.baseUrl,
    target.name,
    argumentSegments(cx, target as Addressable, args),
  );
  if (!parts) return usual;
  const [base, ...segments] = parts.map((part) => part ?? '');
  return [base, ...segments.map((segment) => segment.replace(/%(?![\da-f]{2})|[^\w%/.~-]/giu, encodeURIComponent))].join('/');
}
