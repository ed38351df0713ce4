import { hash } from 'node:crypto';
import type { Context } from '../context.ts';
import { must } from '../values/index.ts';
import { sendText } from '../web/answers.ts';
import { HttpError } from '../web/http-error.ts';

/** Insisting on the content type also keeps other sites' forms out. */
export function jsonBody(cx: Context): unknown {
  const { http, body } = must(cx.request);
  if (!/^application\/(merge-patch\+)?json\s*(;|$)/i.test(http.get('content-type') ?? '')) {
    throw new HttpError(415, 'Send JSON, with Content-Type: application/json.');
  }
  try {
    return JSON.parse(body.text.replace(/^\ufeff/, ''));
  } catch (error) {
    throw new HttpError(400, `The body is not JSON: ${(error as Error).message}.`);
  }
}

/** Of the text and not of the row's version alone, since derived fields and inline items change without that. */
const etagOf = (text: string): string => `"${hash('sha256', text, 'base64url').slice(0, 27)}"`;

const tagsIn = (header: string): string[] => header.split(',').map((tag) => tag.trim());

export function sendJson(cx: Context, status: number, value: unknown): void {
  const { http, response } = must(cx.request);
  const text = JSON.stringify(value);
  const etag = etagOf(text);
  response.set({ etag, 'cache-control': 'private, no-cache', vary: 'Authorization' });
  const isRead = http.method === 'GET' || http.method === 'HEAD';
  if (isRead && tagsIn(http.get('if-none-match') ?? '').some((tag) => ['*', etag, `W/${etag}`].includes(tag))) response.status(304).end();
  else sendText(cx, status, 'application/json', text);
}

export function sendNothing(cx: Context): void {
  must(cx.request).response.status(204).end();
}

export async function checkIfMatch(cx: Context, current: () => Promise<unknown>): Promise<void> {
  const header = must(cx.request).http.get('if-match');
  if (header === undefined) return;
  const etag = etagOf(JSON.stringify(await current()));
  if (!tagsIn(header).some((tag) => tag === '*' || tag === etag))
    throw new HttpError(412, 'It has changed since you read it. Read it again.');
}
