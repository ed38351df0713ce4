import { maxHeaderSize, STATUS_CODES, type ServerResponse } from 'node:http';
import type { Duplex } from 'node:stream';

const refusals: Readonly<Record<string, readonly [number, string]>> = {
  HPE_HEADER_OVERFLOW: [431, `The address and the cookies together are longer than the limit of ${maxHeaderSize / 1024} KB.`],
  ERR_HTTP_REQUEST_TIMEOUT: [408, 'The request took too long to arrive.'],
};

/** For what Node refuses before there is a request. Its own answer has no text. */
export function refuseMalformed(error: NodeJS.ErrnoException, socket: Duplex): void {
  // Nothing may be added to an answer that is under way.
  const answer = Reflect.get(socket, '_httpMessage') as ServerResponse | null | undefined;
  if (!socket.writable || answer?.headersSent) return void socket.destroy();
  const [status, text] = refusals[error.code ?? ''] ?? [400, 'This is not a well-formed HTTP request.'];
  const headers = ['Connection: close', 'Content-Type: text/plain; charset=utf-8', `Content-Length: ${text.length}`];
  socket.end([`HTTP/1.1 ${status} ${STATUS_CODES[status]}`, ...headers, '', text].join('\r\n'), () => socket.destroy());
}
