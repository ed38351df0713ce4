import type { Context } from './context.ts';

/** What the runtime remembers in the database about the application as a whole. */
export async function readStoredSettings(cx: Context): Promise<Map<string, string>> {
  const rows = await (await cx.work.sql({ write: true })).selectFrom('_setting').select(['name', 'value']).execute();
  return new Map(rows.map(({ name, value }) => [name, value]));
}

export async function storeSetting(cx: Context, name: string, value: string): Promise<void> {
  await (await cx.work.sql({ write: true })).insertInto('_setting').values({ name, value }).execute();
}
