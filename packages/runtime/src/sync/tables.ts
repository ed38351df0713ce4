import { hash } from 'node:crypto';
import type { Kysely } from 'kysely';
import { currentPrincipal } from '../access/authentication.ts';
import type { App } from '../app.ts';
import type { Context } from '../context.ts';
import { scheduleTasks } from '../jobs/index.ts';
import type { SystemTables } from '../persistence/index.ts';
import { createOptionalTables } from '../persistence/optional-tables.ts';

type Tables = {
  /** What a device held at a version: a digest for each object's id, as JSON. */
  _sync_version: { device: string; version: string; content: string; stored: number };
  /** The answer that a change got, as JSON. */
  _sync_receipt: { id: string; content: string; stored: number };
};

const day = 86_400_000;
const keptDays = 90;

export const tablesOf = async (cx: Context): Promise<Kysely<SystemTables & Tables>> => (await cx.work.sql()).withTables<Tables>();

/** Clients choose their own ids, so nobody's can reach what is kept for another principal. */
export async function ownKey(cx: Context, id: string): Promise<string> {
  return hash('sha256', `${(await currentPrincipal(cx))?.id ?? ''} ${id}`);
}

export function createTables({ database }: App): Promise<void> {
  const table = (name: string, primaryKey: string[]): Parameters<typeof createOptionalTables>[1][number] => ({
    name,
    primaryKey,
    columns: [
      ...primaryKey.map((column) => ({ name: column, kind: 'id', required: true }) as const),
      { name: 'content', kind: 'text', required: true },
      { name: 'stored', kind: 'integer', required: true },
    ],
  });
  return createOptionalTables(database, [table('_sync_version', ['device', 'version']), table('_sync_receipt', ['id'])]);
}

export function scheduleSweep(app: App): Promise<void> {
  async function run(cx: Context): Promise<void> {
    for (const table of ['_sync_version', '_sync_receipt'] as const) {
      await (
        await tablesOf(cx)
      )
        .deleteFrom(table)
        .where('stored', '<', app.clock.now() - keptDays * day)
        .execute();
    }
  }
  return scheduleTasks(app, [{ name: 'sweep synchronization', every: () => day, run }]);
}

/** False if the key is taken. While another transaction is adding it, this waits for that one's end. */
export async function insertIfAbsent<Name extends '_sync_version' | '_sync_receipt'>(
  cx: Context,
  name: Name,
  row: Tables[Name],
): Promise<boolean> {
  const insert = (await tablesOf(cx)).insertInto<'_sync_version' | '_sync_receipt'>(name).values(row);
  const tolerant = cx.app.database.dialect === 'mysql' ? insert.ignore() : insert.onConflict((conflict) => conflict.doNothing());
  return ((await tolerant.executeTakeFirstOrThrow()).numInsertedOrUpdatedRows ?? 0n) > 0n;
}
