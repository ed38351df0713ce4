import { STATUS_CODES } from 'node:http';
import { HttpError } from '../web/http-error.ts';
import type { Incoming } from '../web/incoming.ts';

export interface Fault {
  readonly detail: string;
  /** A JSON pointer into the request's body, as a URI fragment. */
  readonly pointer: string;
}

export class InvalidBody extends HttpError {
  readonly faults: readonly Fault[];

  constructor(faults: readonly Fault[]) {
    super(422, [...new Set(faults.map(({ detail }) => detail))].join(' '));
    this.faults = faults;
  }
}

export function pointerTo(parent: string, field: string | number): string {
  return `${parent}/${encodeURIComponent(Buffer.from(String(field)).toString().replaceAll('~', '~0').replaceAll('/', '~1'))}`;
}

/** RFC 9457. */
export function sendProblem({ response }: Incoming, status: number, detail: string, error: unknown): void {
  if (status === 401) response.setHeader('www-authenticate', 'Bearer');
  const errors = error instanceof InvalidBody ? error.faults : undefined;
  response
    .type('application/problem+json')
    .end(JSON.stringify({ type: 'about:blank', title: STATUS_CODES[status], status, detail, errors }));
}
