import type { Context } from '../context.ts';
import { DatabaseUnavailable, isRetryable, StaleEntity, ValidationFailure } from '../persistence/index.ts';
import { must } from '../values/index.ts';
import { HttpError } from '../web/http-error.ts';
import { applyEdits } from './applying.ts';
import type { Change, Fault, Receipt, SharedObject } from './client/protocol.ts';
import { Refusal } from './review.ts';
import { Sharing } from './sharing.ts';
import { insertIfAbsent, ownKey, tablesOf } from './tables.ts';

/** Runs work in a transaction of its own, as the request's principal. */
export type InTransaction = <T>(work: (cx: Context) => Promise<T>) => Promise<T>;

const maxAttempts = 6;
const maxFaults = 100;

/** A change and its receipt commit together, so one that is sent again gets the first answer and is not made twice. */
export async function pushChange(inTransaction: InTransaction, change: Change): Promise<Receipt> {
  for (let attempt = 1; ; attempt++) {
    try {
      return await inTransaction((cx) => once(cx, change, () => save(cx, change)));
    } catch (error) {
      const isRace = isRetryable(error) || error instanceof StaleEntity;
      if (isRace && attempt === maxAttempts) throw new HttpError(503, 'Others keep changing the same objects. Send the changes again.');
      if (error instanceof DatabaseUnavailable || (error instanceof HttpError && error.status === 401)) throw error;
      // A refusal is final too, or a copy of the request that was held up could be saved after the user was told otherwise.
      if (!isRace) return inTransaction((cx) => once(cx, change, async () => ({ faults: faultsOf(cx, change, error), created: [] })));
    }
  }
}

async function once(cx: Context, change: Change, answer: () => Promise<Receipt>): Promise<Receipt> {
  const [tables, id] = [await tablesOf(cx), await ownKey(cx, change.id)];
  if (!(await insertIfAbsent(cx, '_sync_receipt', { id, content: '', stored: cx.app.clock.now() }))) {
    return JSON.parse(
      (await tables.selectFrom('_sync_receipt').select('content').where('id', '=', id).executeTakeFirstOrThrow()).content,
    ) as Receipt;
  }
  const receipt = await answer();
  await tables
    .updateTable('_sync_receipt')
    .set({ content: JSON.stringify(receipt) })
    .where('id', '=', id)
    .execute();
  await cx.commit();
  if (cx.discard) throw new Refusal([{ kind: 'failed', message: 'The application rolled this change back.' }]);
  return receipt;
}

async function save(cx: Context, { edits }: Change): Promise<Receipt> {
  const entities = await applyEdits(cx, edits);
  const sharing = new Sharing(cx);
  const created: SharedObject[] = [];
  for (const entity of await sharing.readable(entities)) created.push(await sharing.object(entity));
  return { faults: [], created };
}

/** A fault of the application's own code is an answer as well. Otherwise that change would hold up all later ones for ever. */
function faultsOf({ app, request }: Context, { edits }: Change, error: unknown): Fault[] {
  if (error instanceof Refusal) return error.faults.slice(0, maxFaults);
  if (error instanceof ValidationFailure) {
    return error.violations.slice(0, maxFaults).map(({ message, entity, properties }) => {
      const edit = edits.find(({ id }) => id === entity?.id);
      return { kind: 'invalid', message, id: edit?.id, property: edit && properties[0] };
    });
  }
  const { id } = must(request);
  app.log('error', 'A change from a client failed', { request: id, error });
  return [{ kind: 'failed', message: `Something went wrong, and this change was not saved. The log has the cause, under ${id}.` }];
}
