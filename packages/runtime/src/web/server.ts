import express, { type Express, type NextFunction, type Request, type Response } from 'express';
import { sweepFailedLogins } from '../access/throttle.ts';
import type { App } from '../app.ts';
import { Context } from '../context.ts';
import { runStartTasks, scheduleTasks } from '../jobs/tasks.ts';
import { inboxPage } from '../mail/inbox.ts';
import { startMail } from '../mail/queue.ts';
import { isRetryable } from '../persistence/index.ts';
import { isStaticName, staticFiles } from './assets.ts';
import { emptyBody, readBody } from './body.ts';
import { dispatch } from './dispatch.ts';
import { classesFor } from './express-classes.ts';
import { sendFailure } from './failures.ts';
import { HttpError } from './http-error.ts';
import { Incoming } from './incoming.ts';
import { openPort, type ListenOptions } from './port.ts';
import { logWhenAnswered } from './request-log.ts';
import { pageCache } from './page-cache.ts';
import { sweepSessions } from './session-store.ts';

export interface Server {
  /** The application's address, without a slash at its end. */
  readonly url: string;
  /** Stops listening, and waits for the requests that are under way. */
  close(): Promise<void>;
}

const sweepMilliseconds = 10 * 60_000;
const maxAttempts = 4;

/** The application as an Express app, which can also be mounted in a larger one. */
export function createHandler(app: App): Express {
  const { basePath, proxies } = app.settings;
  const handler = express().disable('x-powered-by').disable('etag').set('trust proxy', proxies).set('query parser', false);
  // Requests for pages pass the runtime's own routes by in one step.
  const own = express.Router();
  handler.use((request, response, next) => {
    setSecurityHeaders(request, response);
    const first = request.path.slice(basePath.length + 1).split('/', 1)[0] ?? '';
    return first.startsWith('_') || isStaticName(first) ? own(request, response, next) : next();
  });
  own.get(`${basePath}/_health`, (_, response) => void response.type('text').send('ok'));
  own.get(`${basePath}/_ready`, async (_, response) => {
    const ready = await app.database.ping().then(
      (answer: unknown) => answer !== false,
      () => false,
    );
    response
      .status(ready ? 200 : 503)
      .type('text')
      .send(ready ? 'ok' : 'The database does not answer.');
  });
  own.get(`${basePath}/_mail`, inboxPage(app));
  own.use(basePath || '/', staticFiles(app.settings, app.definition.libraries));
  if (app.settings.pageCacheSeconds > 0) handler.use(pageCache(app, app.settings.pageCacheSeconds));
  handler.use(basePath || '/', (request, response) => serve(app, request, response));
  handler.get('/', (_, response) => response.redirect(`${basePath}/`));
  handler.use((_request, _response, next) => next(new HttpError(404, `This application is served under ${basePath}/.`)));
  handler.use((error: unknown, request: Request, response: Response, next: NextFunction) =>
    response.writableEnded ? next(error) : sendFailure(app, new Incoming(request, response, emptyBody), error),
  );
  return handler;
}

function setSecurityHeaders(request: Request, response: Response): void {
  response.setHeader('x-content-type-options', 'nosniff');
  response.setHeader('x-frame-options', 'SAMEORIGIN');
  response.setHeader('referrer-policy', 'same-origin');
  // Models may hold inline scripts and load others' files, so scripts and styles are not restricted.
  response.setHeader('content-security-policy', "object-src 'none'; base-uri 'self'; frame-ancestors 'self'");
  if (request.secure) response.setHeader('strict-transport-security', 'max-age=31536000');
}

async function serve(app: App, http: Request, response: Response): Promise<void> {
  const reads = http.method === 'GET' || http.method === 'HEAD';
  const body = reads ? emptyBody : await readBody(http, Math.min(app.settings.maxUploadBytes, app.database.maxFileBytes));
  const request = new Incoming(http, response, body);
  response.setHeader('cache-control', 'no-store');
  if (app.settings.logRequests) logWhenAnswered(app.log, request);
  for (let attempt = 1; ; attempt++) {
    const cx = new Context(app, { request, write: !reads });
    let committed = false;
    cx.work.afterCommit(() => (committed = true));
    try {
      return await dispatch(cx);
    } catch (error) {
      // After a deadlock nothing was kept, so the whole request can run again.
      if (!isRetryable(error) || committed || attempt === maxAttempts || response.headersSent)
        return sendFailure(app, request, error, committed);
    } finally {
      await cx.work.close();
    }
  }
}

export async function listen(app: App, options: ListenOptions): Promise<Server> {
  if (app.settings.origin?.startsWith('https:') && app.settings.proxies === 0) {
    app.log('warning', 'baseurl is HTTPS, but proxies is 0, so cookies are not Secure. Set it to the number of proxies in front.');
  }
  const handler = createHandler(app);
  const port = await openPort(handler, options, classesFor(handler));
  app.origin = port.origin;
  const stopWork = await startBackgroundWork(app).catch(async (error: unknown) => {
    await port.close();
    throw error;
  });
  return { url: app.origin + app.settings.basePath, close: () => port.close().then(stopWork) };
}

/** Starts mail, tasks and the job queue. Gives the function that stops them. */
export async function startBackgroundWork(app: App): Promise<() => Promise<void>> {
  await startMail(app);
  await scheduleTasks(app, app.definition.tasks);
  if (app.definition.recommenders) await (await import('../recommend/rebuild.ts')).scheduleRebuilds(app, app.definition.recommenders);
  if (app.definition.synchronized) await (await import('../sync/tables.ts')).scheduleSweep(app);
  const sweep = (): Promise<void> =>
    app
      .transaction((cx) => sweepSessions(cx).then(() => sweepFailedLogins(cx)))
      .catch((error: unknown) => app.log('warning', 'Could not delete old sessions', { error }));
  const sweeper = setInterval(() => void sweep(), sweepMilliseconds).unref();
  await runStartTasks(app);
  app.jobs.start();
  return () => {
    clearInterval(sweeper);
    return app.jobs.stop();
  };
}
