// How the queue of changes grows, is sent, and shrinks.
import { combined, settableOf } from './draft.ts';
import { limits, type Edit, type PullAnswer, type Receipt, type SharedObject } from './protocol.ts';
import type { Patch, Problem, Queued, Replica } from './replica.ts';
import { describe, type Schema } from './schema.ts';
import { newId } from './store.ts';

/** With room for what a receipt adds to the bases. */
const mostBytes = limits.bytesInPush * 0.9;

const bytesOf = (edits: readonly Edit[]): number => new TextEncoder().encode(JSON.stringify(edits)).length + 100;

/** An update right after an unsent edit of the same object joins it, so that the server need not accept each step on the way. */
export function enqueue(replica: Replica, edits: readonly Edit[]): Patch {
  const [first, last] = [edits[0], replica.changes.at(-1)];
  if (!first) return {};
  const earlier = last?.state === 'new' && last.edits.length === 1 ? last.edits[0] : undefined;
  const { schema } = replica.graph;
  // A pull since then may have shown others' items, which this edit's base would then lack.
  const setsItems = Object.keys(first.fields).some((name) => describe(schema, first.type).fields[name]?.many);
  const joins = last && earlier?.id === first.id && edits.length === 1 && first.action === 'update' && !setsItems;
  const change: Queued = joins
    ? { ...last, edits: [combined(earlier, first)] }
    : { id: newId(), edits, order: (last?.order ?? 0) + 1, state: 'new' };
  if (edits.length > limits.editsInChange || bytesOf(change.edits) > mostBytes) {
    throw new RangeError(`One change may hold ${limits.editsInChange} objects and ${mostBytes / 1e6} MB. Split this one.`);
  }
  const made = edits.filter(({ action, type }) => action === 'create' && describe(schema, type).topLevel).map(({ id }) => id);
  return { queue: new Map([[change.id, change]]), account: { partitions: [...new Set([...replica.account.partitions, ...made])] } };
}

/** The next changes to send. One whose base waits for the receipt of a creation starts a batch of its own. */
export function nextBatch(replica: Replica, lastOrder: number): Queued[] {
  const batch: Queued[] = [];
  let bytes = 0;
  for (const change of replica.changes.filter(({ state, order }) => state !== 'saved' && order <= lastOrder)) {
    bytes += bytesOf(change.edits);
    const waits = change.edits.some((edit) => unknownBase(replica.graph.schema, edit).length > 0);
    if (batch.length > 0 && (waits || bytes > mostBytes || batch.length === limits.changesInPush)) break;
    batch.push(change);
  }
  return batch;
}

function unknownBase(schema: Schema, { action, type, fields, base }: Edit): string[] {
  const needed = action === 'delete' ? settableOf(schema, type) : action === 'update' ? Object.keys(fields) : [];
  return needed.filter((name) => !Object.hasOwn(base, name));
}

export function afterReceipts(replica: Replica, batch: readonly Queued[], receipts: readonly Receipt[]): Patch {
  const created = new Map(receipts.flatMap((receipt) => receipt.created).map((object) => [object.id, object]));
  const completed = (edit: Edit): Edit => {
    const saved = Object.entries(created.get(edit.id)?.fields ?? {});
    const wanted = edit.action === 'create' ? settableOf(replica.graph.schema, edit.type) : unknownBase(replica.graph.schema, edit);
    const known = Object.fromEntries(saved.filter(([name]) => wanted.includes(name)));
    return edit.action === 'create' ? { ...edit, fields: { ...known, ...edit.fields } } : { ...edit, base: { ...edit.base, ...known } };
  };
  const queue = new Map<string, Queued | null>();
  for (const change of replica.changes) {
    if (change.edits.some(({ id }) => created.has(id))) queue.set(change.id, { ...change, edits: change.edits.map(completed) });
  }
  const problems = new Map<string, Problem>();
  receipts.forEach(({ faults }, index) => {
    const change = batch[index];
    if (!change) return;
    queue.set(change.id, faults.length > 0 ? null : { ...(queue.get(change.id) ?? change), state: 'saved' });
    if (faults.length > 0) problems.set(change.id, { id: change.id, edits: change.edits, faults });
  });
  return { queue, problems };
}

export function afterPull(replica: Replica, { version, complete, changed, removed }: PullAnswer): Patch {
  const objects = new Map<string, SharedObject | null>([...(complete ? replica.objects.keys() : removed)].map((id) => [id, null]));
  for (const object of changed) objects.set(object.id, object);
  const queue = new Map(replica.changes.filter(({ state }) => state === 'saved').map(({ id }) => [id, null]));
  return { account: { version }, objects, queue };
}
