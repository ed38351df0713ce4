// A pull compares what the device may have now with what it was last given. So it needs no log of changes, costs writers
// nothing, and also sees what a log would miss: a rule that has come to deny, or a row that was changed with SQL.
import { hash } from 'node:crypto';
import { setImmediate } from 'node:timers/promises';
import type { Context } from '../context.ts';
import type { Entity } from '../persistence/index.ts';
import { must, unlessNull } from '../values/index.ts';
import { HttpError } from '../web/http-error.ts';
import { limits, type Partition, type PullAnswer, type PullRequest, type SharedObject } from './client/protocol.ts';
import { Sharing } from './sharing.ts';
import { insertIfAbsent, ownKey, tablesOf } from './tables.ts';

const objectsInSlice = 500;

const digest = (value: unknown): string => hash('sha256', JSON.stringify(value), 'base64url').slice(0, 22);

export async function listPartitions(cx: Context): Promise<Partition[]> {
  const sharing = new Sharing(cx);
  const partitions: Partition[] = [];
  for (const type of sharing.topLevelTypes()) {
    for (const entity of await sharing.readable(await cx.work.all(type.class))) {
      const name = await unlessNull(() => entity.$get(must(sharing.shapes.get(entity.$type)?.definition.nameProperty)));
      partitions.push({ type: entity.$type.name, id: entity.id, name: String(name ?? '') });
    }
  }
  return partitions;
}

export async function pull(cx: Context, request: PullRequest): Promise<PullAnswer> {
  const objects = await closureOf(new Sharing(cx), request.partitions);
  const digests = new Map(objects.map((object) => [object.id, digest(object)]));
  const version = digest([...digests]);
  if (version === request.since) return { version, complete: false, changed: [], removed: [] };

  const [tables, device, since] = [await tablesOf(cx), await ownKey(cx, request.device), request.since ?? ''];
  const row = await tables
    .selectFrom('_sync_version')
    .select('content')
    .where('device', '=', device)
    .where('version', '=', since)
    .executeTakeFirst();
  const held = new Map(row && (JSON.parse(row.content) as [string, string][]));
  // The version that it came with stays, in case this answer is lost.
  await tables.deleteFrom('_sync_version').where('device', '=', device).where('version', '!=', since).execute();
  await insertIfAbsent(cx, '_sync_version', { device, version, content: JSON.stringify([...digests]), stored: cx.app.clock.now() });
  return {
    version,
    complete: !row,
    changed: objects.filter(({ id }) => held.get(id) !== digests.get(id)),
    removed: [...held.keys()].filter((id) => !digests.has(id)),
  };
}

/** The top-level objects, and all that they lead to without passing a hidden object or another top-level one. By id. */
async function closureOf(sharing: Sharing, partitions: readonly string[]): Promise<SharedObject[]> {
  const reached = new Set<Entity>();
  for (const type of sharing.topLevelTypes()) {
    for (const entity of await sharing.readable(await sharing.cx.work.getMany(type.class, partitions))) reached.add(entity);
  }
  const objects: SharedObject[] = [];
  for (const entity of reached) {
    objects.push(await sharing.object(entity, (other) => sharing.isTopLevel(other.$type) || reached.add(other)));
    if (reached.size > limits.objects) throw new HttpError(422, `These partitions hold more than ${limits.objects} objects. Take fewer.`);
    // SQLite's statements never yield to other requests.
    if (objects.length % objectsInSlice === 0) await setImmediate();
  }
  return objects.sort((a, b) => (a.id < b.id ? -1 : 1));
}
