import type { Context } from '../context.ts';

/** Data that only this visitor can send back, unchanged and for this purpose. */
export function signed(cx: Context, purpose: string, data: unknown): string {
  return cx.visitor.sign(`${purpose}~${Buffer.from(JSON.stringify(data)).toString('base64url')}`);
}

export function unsigned<T>(cx: Context, purpose: string, token: string | undefined): T | undefined {
  const [found, data = ''] = cx.visitor.verify(token)?.split('~') ?? [];
  return found === purpose ? (JSON.parse(Buffer.from(data, 'base64url').toString()) as T) : undefined;
}
