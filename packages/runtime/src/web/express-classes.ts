import { IncomingMessage, ServerResponse, type ServerOptions } from 'node:http';
import type { Express } from 'express';

/**
 * Options for a server whose requests and responses are born with `handler`'s prototypes. Otherwise Express swaps those on each
 * request, which makes every later use of the two objects slow, in Node's own code too.
 */
export function classesFor(handler: Express): ServerOptions {
  class Request extends IncomingMessage {}
  class Response extends ServerResponse {}
  handler.request = Object.setPrototypeOf(Request.prototype, handler.request) as Express['request'];
  handler.response = Object.setPrototypeOf(Response.prototype, handler.response) as Express['response'];
  return { IncomingMessage: Request, ServerResponse: Response as typeof ServerResponse };
}
