import type { RequestHandler } from 'express';
import type { App } from '../app.ts';
import { escapeHtml } from '../values/html.ts';
import { tag } from '../view/attributes.ts';
import { themeLink } from '../web/document.ts';
import { HttpError } from '../web/http-error.ts';
import { humanize } from '../words.ts';
import type { Message } from './message.ts';
import { isLoopback } from './smtp.ts';

const capacity = 100;

/** The latest mail, newest first, of each application that shows its mail instead of sending it. */
const inboxes = new WeakMap<object, Message[]>();

/** Under a development server the inbox outlives each version of the application. */
const ownerOf = (app: App): object => app.devTools ?? app;

export function openInbox(app: App): (message: Message) => void {
  inboxes.set(ownerOf(app), inboxes.get(ownerOf(app)) ?? []);
  return (message) => {
    inboxes.set(ownerOf(app), [message, ...(inboxes.get(ownerOf(app)) ?? [])].slice(0, capacity));
    app.log('info', `Mail to ${message.to} was not sent, as no smtphost is set. Read it at ${app.origin}${app.settings.basePath}/_mail`);
  };
}

export function inboxPage(app: App): RequestHandler {
  return (request, response, next) => {
    const messages = inboxes.get(ownerOf(app));
    if (!messages) return next();
    // Mail holds links that reset passwords.
    const isProxied = request.get('x-forwarded-for') !== undefined || request.get('forwarded') !== undefined;
    if (isProxied || !isLoopback(request.socket.remoteAddress ?? '')) {
      return next(new HttpError(403, 'The inbox opens only on the machine that runs the application.'));
    }
    response.set('cache-control', 'no-store').type('html').send(`<!DOCTYPE html>
<html lang="en">
<head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1"><title>Inbox</title>${themeLink(app)}</head>
<body><main>
<h1>Inbox</h1>
<p>No <code>smtphost</code> is set, so mail stays here until the application stops.</p>
${messages.map(messageHtml).join('\n') || '<p class="mw-empty">No mail yet.</p>'}
</main></body>
</html>`);
  };
}

function messageHtml(message: Message): string {
  const rows = (['from', 'to', 'cc', 'bcc', 'replyTo'] as const)
    .filter((name) => message[name])
    .map((name) => `<div><dt>${humanize(name)}</dt><dd>${escapeHtml(message[name])}</dd></div>`);
  const frame = {
    title: `Text of ${message.subject}`,
    sandbox: 'allow-top-navigation-by-user-activation',
    style: 'width: 100%; height: 16rem; border: 0; background: white; color-scheme: light',
    srcdoc: `<base target="_top">${message.body}`,
  };
  const heading = `<h2>${escapeHtml(message.subject || '(no subject)')}</h2>`;
  return `<article class="mw-card">${heading}<dl class="mw-details">${rows.join('')}</dl>${tag('iframe', frame, '')}</article>`;
}
