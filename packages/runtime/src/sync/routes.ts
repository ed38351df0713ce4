import { setImmediate } from 'node:timers/promises';
import { currentPrincipal } from '../access/authentication.ts';
import { jsonBody } from '../api/messages.ts';
import { bearerOf, checkToken, issuesTokens, logIn, revokeToken } from '../api/tokens.ts';
import { Context } from '../context.ts';
import { must } from '../values/index.ts';
import { sendText } from '../web/answers.ts';
import { HttpError } from '../web/http-error.ts';
import { own, type Receipt, type Services } from './client/protocol.ts';
import { listPartitions, pull } from './pull.ts';
import { pushChange, type InTransaction } from './push.ts';
import { readChanges, readPull } from './requests.ts';

type Handlers = { readonly [Name in keyof Services]: (cx: Context) => Promise<Services[Name][1]> };

// The request's own unit of work is meant to write, so on SQLite its first read would take the one turn to do so. Most services leave it unused.
const services: Handlers = {
  async authenticate(cx) {
    if (!issuesTokens(cx.app)) throw new HttpError(404, 'This application has no login with a Secret among its credentials.');
    must(cx.request).bearer = { token: undefined };
    await cx.app.definition.hooks?.afterTransactionBegin?.(cx);
    cx.visitor.stayLoggedIn = true;
    return { token: await logIn(cx), principal: must(await currentPrincipal(cx)).id };
  },
  logoutDevice: (cx) => transactions(cx, true)(revokeToken),
  getTopLevelEntities: (cx) => reading(cx, async (inner) => ({ partitions: await listPartitions(inner) })),
  pull: (cx) => reading(cx, (inner) => pull(inner, readPull(jsonBody(cx)))),
  async push(cx) {
    const receipts: Receipt[] = [];
    for (const change of readChanges(jsonBody(cx))) {
      receipts.push(await pushChange(transactions(cx, true), change));
      await setImmediate();
    }
    return { receipts };
  },
};

export async function serveSync(cx: Context): Promise<void> {
  const request = must(cx.request);
  const { http, response } = request;
  const service = own<(cx: Context) => Promise<unknown>>(services, http.path.slice('/webservice/'.length));
  if (!service) throw new HttpError(404, `There is no such service. These exist: ${Object.keys(services).join(', ')}.`);
  if (allowsOrigin(cx) && http.method === 'OPTIONS') return void response.status(204).end();
  if (http.method !== 'POST') {
    response.setHeader('allow', 'POST');
    throw new HttpError(405, `This address does not take ${http.method} requests.`);
  }
  request.bearer = bearerOf(request);
  const answer = await service(cx);
  if (!response.writableEnded) sendText(cx, 200, 'application/json', JSON.stringify(answer));
}

function transactions({ app, request }: Context, write: boolean): InTransaction {
  return async (work) => {
    const cx = new Context(app, { request, write });
    try {
      await app.definition.hooks?.afterTransactionBegin?.(cx);
      await checkToken(cx);
      return await work(cx);
    } finally {
      await cx.work.close();
    }
  };
}

/** The commit keeps the token alive. */
function reading<T>(outer: Context, read: (cx: Context) => Promise<T>): Promise<T> {
  return transactions(
    outer,
    false,
  )(async (cx) => {
    const answer = await read(cx);
    await cx.commit();
    return answer;
  });
}

/** Pages of the origins in the setting `syncorigins` may call the services. No cookie counts here, so they still need a token. */
function allowsOrigin({ app, request }: Context): boolean {
  const { http, response } = must(request);
  const origin = http.get('origin');
  if (
    !origin ||
    !app.settings
      .get('syncorigins')
      ?.split(/[\s,]+/)
      .some((each) => each.replace(/\/$/, '') === origin)
  )
    return false;
  response.set({
    'access-control-allow-origin': origin,
    'access-control-allow-headers': 'authorization, content-type',
    'access-control-max-age': '7200',
    vary: 'Origin',
  });
  return true;
}
