import { STATUS_CODES, type IncomingMessage } from 'node:http';
import { sendProblem } from '../api/problems.ts';
import { isApiRequest } from '../api/routes.ts';
import type { App } from '../app.ts';
import { statusMarkup } from '../html/status-pages.ts';
import { DatabaseUnavailable, isRetryable, ValidationFailure } from '../persistence/index.ts';
import { escapeHtml } from '../values/html.ts';
import { Head } from '../view/head.ts';
import { documentHtml } from './document.ts';
import { HttpError } from './http-error.ts';
import type { Incoming } from './incoming.ts';

const discardMilliseconds = 30_000;

/** Answers a request that could not be served. It needs no database, and in production it gives no detail away. */
export function sendFailure(app: App, request: Incoming, error: unknown, committed = false): void {
  const { response, http } = request;
  const status = statusOf(error);
  if (status >= 500) app.log('error', `${http.method} ${http.path} failed`, { request: request.id, error });
  if (response.headersSent) return void response.destroy();

  const explanation = explain(error, status, request, committed);
  response.status(status);
  if (status === 413) discardRest(http);
  if (isApiRequest(app, request)) return sendProblem(request, status, explanation, error);
  const page = status === 500 && error instanceof Error ? app.devTools?.explain(error, !request.fromScript) : undefined;
  if (page) return void response.type('html').send(page);
  if (request.fromScript)
    return void response.json([{ do: 'notice', html: `<span class="mw-error mw-notice" role="alert">${escapeHtml(explanation)}</span>` }]);

  const head = new Head();
  head.title = STATUS_CODES[status] ?? 'Error';
  const trace = status === 500 && !app.settings.production && error instanceof Error ? `<pre>${escapeHtml(error.stack ?? '')}</pre>` : '';
  response.type('html').send(documentHtml(app, 'error', head, statusMarkup(app.settings.basePath, head.title, explanation) + trace));
}

/** A browser reads the answer only when it has sent everything, so closing at once would show it a network error instead. */
function discardRest(request: IncomingMessage): void {
  setTimeout(() => request.complete || request.destroy(), discardMilliseconds).unref();
  request.resume();
}

function explain(error: unknown, status: number, request: Incoming, committed: boolean): string {
  if (error instanceof HttpError) return error.message;
  if (error instanceof ValidationFailure) return error.violations.map(({ message }) => message).join(' ');
  if (status < 500) return 'This request cannot be served.';
  if (committed) return `Any changes were saved, but something went wrong after that. The log has the cause, under ${request.id}.`;
  // A connection may be lost between a commit and its confirmation.
  if (status === 503) return 'This request cannot be served right now, and may not have been saved. Try again in a moment.';
  return `Something went wrong, and nothing was saved. The log has the cause, under ${request.id}.`;
}

function statusOf(error: unknown): number {
  if (error instanceof ValidationFailure) return 422;
  if (error instanceof DatabaseUnavailable || isRetryable(error)) return 503;
  // Express and its middleware mark a client's mistake the way that HttpError does.
  const status = error instanceof Error && 'status' in error ? Number(error.status) : 500;
  return error instanceof HttpError || (status >= 400 && status < 500) ? status : 500;
}
