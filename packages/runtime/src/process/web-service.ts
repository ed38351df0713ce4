import type { Context } from '../context.ts';
import { Entity, StoredFile } from '../persistence/index.ts';
import { dates, floatText, unlessNull } from '../values/index.ts';
import { ProcessError } from './failures.ts';

const datePatterns: Partial<Record<string, string>> = { Date: 'yyyy-MM-dd', Time: 'HH:mm:ss' };

/** An entity's values. Its own parts are written out, other entities are their ids, and secrets are left out. */
export async function toJson(entity: Entity, outer: readonly Entity[] = []): Promise<Record<string, unknown>> {
  const members: [string, unknown][] = [['id', entity.id]];
  for (const { name, type, transient, composite } of entity.$type.properties.values()) {
    if (type === 'Secret' || type === 'Other' || transient) continue;
    const convert = async (value: unknown): Promise<unknown> => {
      if (value instanceof StoredFile) return value.info();
      if (value instanceof Date) return datePatterns[type] ? dates.format(value, datePatterns[type]) : value.toISOString();
      if (!(value instanceof Entity)) return type === 'Float' && typeof value === 'number' ? Number(floatText(value)) : value;
      if (value.$type.kind === 'enum') return value.$name();
      return composite && !outer.includes(value) ? toJson(value, [...outer, entity]) : value.id;
    };
    const value = (await unlessNull(() => entity.$get(name))) ?? null;
    const items: unknown[] = [];
    for (const item of [value].flat()) items.push(await convert(item));
    members.push([name, Array.isArray(value) ? items : items[0]]);
  }
  return Object.fromEntries(members);
}

/** A refusal, which is any status from 400 to 499 but those that ask for another try, is an error with the status as its code. */
export async function post(cx: Context, name: string, body: unknown, key: string, signal: AbortSignal): Promise<void> {
  const url = cx.app.settings.get(`webservice.${name}`);
  if (!url || !/^https?:\/\//i.test(url) || !URL.canParse(url)) {
    throw new Error(`The web service ${name} has no valid address. Set webservice.${name}=https://… in application.ini.`);
  }
  const headers = { 'content-type': 'application/json', 'idempotency-key': key };
  const response = await fetch(url, { method: 'POST', headers, body: JSON.stringify(body), redirect: 'manual', signal }).catch(
    (error: Error) => {
      // The address may hold a password or token, so no message repeats it.
      const code = (error.cause as NodeJS.ErrnoException | undefined)?.code;
      throw new Error(`The web service ${name} cannot be reached${code ? ` (${code})` : ''}.`);
    },
  );
  await response.body?.cancel();
  const { ok, status } = response;
  if (ok) return;
  const message = `The web service ${name} answered with status ${status}.`;
  throw status >= 400 && status < 500 && ![408, 425, 429].includes(status) ? new ProcessError(String(status), message) : new Error(message);
}
