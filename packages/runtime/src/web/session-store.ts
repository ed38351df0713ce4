import { hash } from 'node:crypto';
import type { Context } from '../context.ts';
import { q } from '../persistence/index.ts';

export interface Session {
  readonly id: string;
  readonly expires: number;
  /** Whether it outlives the browser: "stay logged in". */
  readonly persistent: boolean;
}

/** Only a digest of the cookie's token is stored, so a copy of the database opens no session. */
const stored = (token: string): string => hash('sha256', token);

export async function findSession(cx: Context, token: string): Promise<Session | undefined> {
  const row = await (await cx.work.sql()).selectFrom('_session').selectAll().where('token', '=', stored(token)).executeTakeFirst();
  return row && row.expires > Date.now() ? { id: row.id, expires: row.expires, persistent: row.persistent === 1 } : undefined;
}

/** False if the session was to keep its token, but a login or logout in another request has just replaced that. */
export async function writeSession(cx: Context, session: Session, token: string, how: 'new' | 'keep' | 'renew'): Promise<boolean> {
  const sql = await cx.work.sql({ write: true });
  const values = { token: stored(token), expires: session.expires, persistent: Number(session.persistent) };
  if (how === 'new') {
    await sql.deleteFrom('_session').where('token', '=', values.token).execute();
    await sql.insertInto('_session').values({ id: session.id, ...values }).execute();
    return true;
  }
  const update = sql.updateTable('_session').set(values).where('id', '=', session.id);
  return (await (how === 'keep' ? update.where('token', '=', values.token) : update).executeTakeFirstOrThrow()).numUpdatedRows > 0;
}

/** Deletes a batch of the sessions that have timed out, with their session entities. */
export async function sweepSessions(cx: Context): Promise<void> {
  const sql = await cx.work.sql({ write: true });
  const ids = (await sql.selectFrom('_session').select('id').where('expires', '<', Date.now()).limit(5000).execute()).map(({ id }) => id);
  if (ids.length === 0) return;
  await sql.deleteFrom('_session').where('id', 'in', ids).execute();
  for (const type of cx.app.schema.types.filter(({ kind }) => kind === 'session')) {
    await cx.work.remove({ from: { s: type.class }, where: q.binary(q.path('s.id'), 'in', q.value(ids)) });
  }
}
