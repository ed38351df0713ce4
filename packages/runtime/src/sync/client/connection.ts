import type { Services } from './protocol.ts';

/** A request that did not succeed. Nothing is lost by it: unsent changes stay in the store. */
export class SyncError extends Error {
  override readonly name = 'SyncError';
  /** The HTTP status, or 0 where no answer came. 401 asks for a login. */
  readonly status: number;

  constructor(status: number, message: string, cause?: unknown) {
    super(message, { cause });
    this.status = status;
  }
}

export interface Connection {
  /** The application's address, such as `https://example.com/app`. */
  readonly url: string;
  /** In place of the global one. */
  readonly fetch?: typeof fetch;
  /** How long a request may take. By default a minute. */
  readonly timeoutMilliseconds?: number;
}

export async function call<Name extends keyof Services>(
  { url, fetch: send = fetch, timeoutMilliseconds = 60_000 }: Connection,
  token: string | null,
  name: Name,
  body: Services[Name][0],
): Promise<Services[Name][1]> {
  const address = `${url.replace(/\/+$/, '')}/webservice/${name}`;
  const headers = { 'content-type': 'application/json', ...(token === null ? {} : { authorization: `Bearer ${token}` }) };
  let status: number;
  let text: string;
  try {
    const response = await send(address, {
      method: 'POST',
      headers,
      body: JSON.stringify(body),
      signal: AbortSignal.timeout(timeoutMilliseconds),
    });
    [status, text] = [response.status, await response.text()];
  } catch (error) {
    throw new SyncError(0, `${address} did not answer.`, error);
  }
  const answer = status === 204 ? {} : objectIn(text);
  if (status >= 300) throw new SyncError(status, typeof answer?.detail === 'string' ? answer.detail : `${address} answered ${status}.`);
  // The login page of a public network, for one.
  if (!answer) throw new SyncError(0, `Something other than the application answered at ${address}.`);
  return answer as Services[Name][1];
}

function objectIn(text: string): Record<string, unknown> | undefined {
  try {
    const json: unknown = JSON.parse(text);
    return typeof json === 'object' && json !== null ? (json as Record<string, unknown>) : undefined;
  } catch {
    return undefined;
  }
}
