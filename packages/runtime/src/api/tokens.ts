import { authenticate, credentialProperties, currentPrincipal, setPrincipal } from '../access/authentication.ts';
import type { App } from '../app.ts';
import type { Context } from '../context.ts';
import { ValidationFailure } from '../persistence/index.ts';
import { must } from '../values/index.ts';
import { sendText } from '../web/answers.ts';
import { HttpError } from '../web/http-error.ts';
import type { Incoming } from '../web/incoming.ts';
import { jsonBody, sendNothing } from './messages.ts';
import { InvalidBody, pointerTo } from './problems.ts';
import { isObject } from './scalars.ts';

// A token names a session, as the cookie does for pages.

/** Without a secret among the credentials, a name would be enough to get a token. */
export function issuesTokens({ definition: { principal }, schema }: App): boolean {
  return principal?.credentials.some((name) => schema.type(principal.entity).properties.get(name)?.type === 'Secret') ?? false;
}

export async function checkToken(cx: Context): Promise<void> {
  if (cx.request?.bearer?.token === undefined || !cx.app.definition.principal || (await currentPrincipal(cx))) return;
  throw new HttpError(401, 'This token is unknown, revoked or expired. Get a new one.');
}

export function bearerOf({ http }: Incoming): { token: string | undefined } {
  return { token: /^Bearer\b\s*(.*)$/i.exec(http.get('authorization') ?? '')?.[1] };
}

export async function issueToken(cx: Context): Promise<void> {
  sendText(cx, 201, 'application/json', JSON.stringify({ token: await logIn(cx), expiresIn: cx.app.settings.sessionMinutes * 60 }));
}

/** Starts a session with the credentials in the request's body, and gives its token. */
export async function logIn(cx: Context): Promise<string> {
  const body = jsonBody(cx);
  const given = credentialProperties(cx).map(({ name }) => ({ name, value: isObject(body) ? body[name] : undefined }));
  const missing = given.filter(({ value }) => typeof value !== 'string' || value.includes('\0'));
  if (missing.length > 0)
    throw new InvalidBody(missing.map(({ name }) => ({ pointer: pointerTo('#', name), detail: `Give ${name} as a string.` })));
  const isKnown = await authenticate(cx, ...given.map(({ value }) => String(value))).catch((error: unknown) => {
    throw error instanceof ValidationFailure ? new HttpError(429, error.message) : error;
  });
  if (!isKnown) throw new HttpError(401, 'These credentials are not valid.');
  await cx.commit();
  const { token } = must(must(cx.request).bearer);
  if (token === undefined) throw new HttpError(403, 'The application refused this login.');
  return token;
}

export async function revokeToken(cx: Context): Promise<void> {
  if (!(await currentPrincipal(cx))) throw new HttpError(401, 'Send the token to revoke as Authorization: Bearer <token>.');
  await setPrincipal(cx, null);
  await cx.commit();
  sendNothing(cx);
}
