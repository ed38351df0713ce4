import { hash } from 'node:crypto';
import { sql } from 'kysely';
import type { Context } from '../context.ts';
import { entityColumns, parameter, widthOf } from '../persistence/dialects/statements.ts';
import { q } from '../persistence/index.ts';
import { columnOf } from '../persistence/model/types.ts';

export interface Session {
  readonly id: string;
  readonly expires: number;
  /** Whether it outlives the browser: "stay logged in". */
  readonly persistent: boolean;
}

/** Only a digest of the cookie's token is stored, so a copy of the database opens no session. */
const stored = (token: string): string => hash('sha256', token);

/** The same statement brings the visitor's security context and principal into the unit of work. */
export async function findSession({ work, app }: Context, token: string): Promise<Session | undefined> {
  const { statements } = work.transaction;
  const context = app.schema.find('SecurityContext');
  const principal = context?.properties.get('principal');
  const tables = context && principal?.targetType ? [context.table, principal.targetType.table] : [];
  const text = statements.text('session', () => {
    const keys = [sql`s.id`, principal && sql.id('t0', columnOf(principal))];
    const columns = [sql`s.id, s.expires, s.persistent`, ...tables.flatMap((table, index) => entityColumns(table, `t${index}`))];
    const joins = tables.map(
      ({ name }, index) => sql` left join ${sql.id(name)} as ${sql.id(`t${index}`)} on ${sql.id(`t${index}`, 'id')} = ${keys[index]}`,
    );
    return sql`select ${sql.join(columns)} from _session as s${sql.join([sql``, ...joins], sql``)} where s.token = ${parameter}`;
  });
  const rows = await work.transaction.rows(text, [stored(token)]);
  const [id, expires, persistent] = rows[0] ?? [];
  if (!(Number(expires) > Date.now())) return undefined;
  let offset = 3;
  for (const table of tables) {
    work.loader.entities(table, rows, offset);
    offset += widthOf(table);
  }
  return { id: id as string, expires: Number(expires), persistent: Number(persistent) === 1 };
}

/** False if the session was to keep its token, but a login or logout in another request has just replaced that. */
export async function writeSession(cx: Context, session: Session, token: string, how: 'new' | 'keep' | 'renew'): Promise<boolean> {
  const sql = await cx.work.sql({ write: true });
  const values = { token: stored(token), expires: session.expires, persistent: Number(session.persistent) };
  if (how === 'new') {
    await sql.deleteFrom('_session').where('token', '=', values.token).execute();
    await sql
      .insertInto('_session')
      .values({ id: session.id, ...values })
      .execute();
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
