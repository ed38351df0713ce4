import type { Context } from '../context.ts';

const cookie = 'messages';
const maxCookieLength = 3500;

/** Keeps the messages that no page has shown yet for the next one, in a signed cookie. */
export function keepMessages({ app, request, page }: Context): void {
  const messages = page.messages.map((message) => (message.length > 500 ? `${message.slice(0, 500)}…` : message));
  for (; messages.length > 0; messages.shift()) {
    const encoded = Buffer.from(JSON.stringify(messages)).toString('base64url');
    if (encoded.length <= maxCookieLength) return request?.setCookie(cookie, app.signer.sign(cookie, encoded), 60);
  }
}

export function takeMessages({ app, request, page }: Context): void {
  const signed = request?.cookie(cookie);
  if (!signed) return;
  request?.setCookie(cookie, '', 0);
  const encoded = app.signer.verify(cookie, signed);
  if (encoded) page.messages.push(...(JSON.parse(Buffer.from(encoded, 'base64url').toString()) as string[]));
}
