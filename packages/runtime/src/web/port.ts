import { once } from 'node:events';
import { createServer, type RequestListener, type ServerOptions } from 'node:http';
import type { AddressInfo } from 'node:net';
import { SetupError } from '../setup-error.ts';
import { refuseMalformed } from './malformed.ts';

export interface ListenOptions {
  /** 0 picks a free one. */
  readonly port: number;
  readonly host: string;
}

export interface Port {
  readonly origin: string;
  /** Stops listening, and waits for the requests that are under way. */
  close(): Promise<void>;
}

const closeMilliseconds = 10_000;
/** Longer than proxies keep an idle connection, or one would send a request down a connection that is being closed. */
const keepAliveMilliseconds = 95_000;

export function portNumber(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65535) throw new SetupError(`The port must be a number from 0 to 65535, not '${text}'.`);
  return Number(text);
}

export async function openPort(handler: RequestListener, { port, host }: ListenOptions, options?: ServerOptions): Promise<Port> {
  const server = createServer({ ...options, keepAliveTimeout: keepAliveMilliseconds }, handler).listen(port, host);
  server.on('clientError', refuseMalformed);
  await once(server, 'listening').catch((error: NodeJS.ErrnoException) => {
    const cause = error.code === 'EADDRINUSE' ? 'another program is using it' : error.message;
    throw new SetupError(`Cannot listen on port ${port} of ${host}: ${cause}. Choose another port, or 0 for any free one.`);
  });
  const shown = host === '0.0.0.0' || host === '::' ? 'localhost' : host.includes(':') ? `[${host}]` : host;
  return {
    origin: `http://${shown}:${(server.address() as AddressInfo).port}`,
    async close() {
      // A browser's idle or unused connections would hold the server open.
      const idle = setInterval(() => server.closeIdleConnections(), 20);
      const impatient = setTimeout(() => server.closeAllConnections(), closeMilliseconds);
      await new Promise((resolve) => server.close(resolve));
      clearInterval(idle);
      clearTimeout(impatient);
    },
  };
}
