import type { Context } from '../context.ts';
import type { Addressable, Nullable } from '../definition.ts';
import { must } from '../values/index.ts';
import { isRequired, readArgument, writeArgument } from './arguments.ts';

interface Signature {
  /** As it stands in an address. */
  readonly name: string;
  readonly types: readonly string[];
}

const signatures = new WeakMap<object, Signature>();

function signatureOf(target: Pick<Addressable, 'name' | 'parameters'>): Signature {
  let known = signatures.get(target);
  if (!known) signatures.set(target, (known = { name: encodeURIComponent(target.name), types: Object.values(target.parameters) }));
  return known;
}

export function argumentSegments(cx: Context, target: Addressable, args: readonly unknown[]): string[] {
  return signatureOf(target).types.map((type, index) => writeArgument(cx, type, args[index] ?? null));
}

/** What a form carries of them, in hidden inputs: each parameter's name, and its value as text. */
export function namedArguments(target: Addressable, segments: readonly string[]): [name: string, value: string][] {
  return Object.keys(target.parameters).map((name, index) => [name, decodeURIComponent(segments[index] ?? '')]);
}

/** A page's address from the host on, percent-encoded and so safe in markup. A null for an entity is a null dereference. */
export function pagePath<Arguments extends unknown[]>(cx: Context, target: Addressable<Arguments>, args: Nullable<Arguments>): string {
  const { name, types } = signatureOf(target);
  let path = `${cx.app.settings.basePath}/${name === 'root' && args.length === 0 ? '' : name}`;
  let index = 0;
  for (const type of types) {
    const value = args[index++] ?? null;
    path += `/${writeArgument(cx, type, value === null && isRequired(cx, type) ? must(value) : value)}`;
  }
  return path;
}

export function pageUrl<Arguments extends unknown[]>(cx: Context, target: Addressable<Arguments>, args: Nullable<Arguments>): string {
  return cx.baseUrl + pagePath(cx, target, args).slice(cx.app.settings.basePath.length);
}

/** The arguments that a path's segments name, if each names one. Empty ones at the end may be left out or added. */
export async function readArguments(
  cx: Context,
  target: Addressable,
  segments: readonly string[],
  nullable = false,
): Promise<unknown[] | undefined> {
  const { types } = signatureOf(target);
  if (segments.slice(types.length).some((segment) => segment !== '')) return undefined;
  const args: unknown[] = [];
  for (const [index, type] of types.entries()) {
    const value = await readArgument(cx, type, segments[index] ?? '', index === 0 ? target.joins : undefined);
    if (value === undefined || (value === null && !nullable && isRequired(cx, type))) return undefined;
    args.push(value);
  }
  return args;
}

/** Keeps an address that comes from data from running script. */
export function safeUrl(url: string | null): string | null {
  // Browsers skip white space and control characters when they read a scheme.
  return url !== null && /^(javascript|vbscript|data(?!:image\/(png|jpeg|gif|webp))):/i.test(url.replace(/[\s\p{Cc}]/gu, '')) ? '#' : url;
}
