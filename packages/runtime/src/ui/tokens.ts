import { createCipheriv, createDecipheriv, hash, randomBytes } from 'node:crypto';
import type { Context } from '../context.ts';

const cipher = 'aes-256-ctr';
const keyOf = ({ app }: Context): Buffer => hash('sha256', app.signer.sign('key for views', ''), 'buffer');

/** Data that only this visitor can send back, unchanged and for this purpose. It is encrypted, as it may hold a Secret. */
export function sealed(cx: Context, purpose: string, data: unknown): string {
  const start = randomBytes(16);
  const encrypted = createCipheriv(cipher, keyOf(cx), start).update(JSON.stringify(data));
  return cx.visitor.sign(`${purpose}~${Buffer.concat([start, encrypted]).toString('base64url')}`);
}

export function unsealed<T>(cx: Context, purpose: string, token: string | undefined): T | undefined {
  const [found, data = ''] = cx.visitor.verify(token)?.split('~') ?? [];
  if (found !== purpose) return undefined;
  const bytes = Buffer.from(data, 'base64url');
  return JSON.parse(createDecipheriv(cipher, keyOf(cx), bytes.subarray(0, 16)).update(bytes.subarray(16)).toString()) as T;
}
