import type { Response } from 'express';
import type { Context } from '../context.ts';
import type { StoredFile } from '../persistence/index.ts';

/** Types that a browser shows without running anything. All others are downloads. */
const inlineTypes = new Set(['image/png', 'image/jpeg', 'image/gif', 'image/webp', 'image/avif']);

/** Signed for the visitor, so a file is as private as the page that links to it. */
export function fileAddress(cx: Context, file: StoredFile, name: string): string {
  return `${cx.app.settings.basePath}/_file/${cx.visitor.sign(`file${file.id}`)}/${encodeURIComponent(Buffer.from(name).toString().replace(/^\.+$/, '_'))}`;
}

export async function fileAt(cx: Context, token: string | undefined): Promise<StoredFile | null> {
  const id = cx.visitor.verify(token)?.match(/^file(.+)/)?.[1];
  return id === undefined ? null : cx.work.file(id);
}

export async function sendFile(response: Response, file: StoredFile): Promise<void> {
  const [{ name, contentType }, content] = [await file.info(), await file.content()];
  if (!inlineTypes.has(contentType)) response.attachment(name.replace(/\p{Cc}/gu, '_'));
  response.setHeader('content-type', /^[\w.+-]+\/[\w.+-]+$/.test(contentType) ? contentType : 'application/octet-stream');
  response.setHeader('content-security-policy', "sandbox; default-src 'none'");
  response.end(content);
}
