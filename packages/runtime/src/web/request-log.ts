import type { Logger } from '../log.ts';
import type { Incoming } from './incoming.ts';

/** Without the query, which may hold what a visitor typed. */
export function logWhenAnswered(log: Logger, { http, response, id, url }: Incoming): void {
  const [started, path, { method, ip: address }] = [performance.now(), url.replace(/\?.*/s, ''), http];
  response.setHeader('x-request-id', id);
  response.once('close', () => {
    const status = response.writableFinished ? response.statusCode : 'aborted';
    log('info', `${method} ${path} ${status}`, {
      request: id,
      method,
      path,
      status,
      address,
      milliseconds: Math.round(performance.now() - started),
    });
  });
}
