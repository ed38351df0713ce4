import { digest, isDigest } from '../../values/secrets.ts';
import type { Entity } from '../entities/entity.ts';
import { StaleEntity, ValidationFailure, type Violation } from '../errors.ts';
import { isKeyText } from '../model/layout.ts';
import { longestKey } from '../model/tables.ts';
import { columnOf, targetOf } from '../model/types.ts';
import { changedValues } from './changes.ts';
import { Deletion, referredTo } from './deletion.ts';
import { pendingClaims, refusedClaims, takenViolation, type Claim } from './identities.ts';
import { isGone, RowWriter } from './row-writer.ts';
import type { UnitOfWork } from './unit-of-work.ts';
import { lengthViolation } from './validation.ts';

/** Writes the pending changes. `checkedAt` is the revision of the changes whose id properties are known to be free. */
export async function writeChanges(work: UnitOfWork, checkedAt?: number): Promise<void> {
  const { changes, transaction } = work;
  let claims: Claim[];
  let revision: number;
  do {
    await changes.settle();
    revision = changes.revision;
    claims = pendingClaims(work);
    await prepare(work, revision === checkedAt ? [] : claims);
    if (work.watcher) await work.watcher.flushing(changes.pending);
  } while (revision !== changes.revision || !changes.isSettled);

  const pending = [...changes.pending];
  const deleted = pending.filter((entity) => entity.$state.deleted && entity.$state.inDatabase);
  for (const entity of pending) if (entity.$state.deleted && !entity.$state.inDatabase) changes.pending.delete(entity);
  const freed = freedKeys(claims, deleted);
  const rows = new RowWriter(
    work,
    pending.filter((entity) => !entity.$state.deleted),
  );

  await work.inTurn(async () => {
    await orFail(work, claims, async () => {
      const { statements } = transaction;
      for (const { entity, property } of freed) {
        await transaction.run(statements.update(property.owner.table.name, [columnOf(property)], ['id']), [null, entity.id]);
      }
      await work.files.flush();
      await rows.write();
    });
    const remaining = deleted.filter((entity) => entity.$state.inDatabase);
    if (remaining.length === 0) return;
    const deletion = new Deletion(work, remaining);
    await transaction.begin();
    await deletion.check();
    await orFail(work, [], () => deletion.write());
  });
}

/** Refuses what the database would, while nothing is written yet. Digests are slow, so they too come before any lock. */
async function prepare(work: UnitOfWork, claims: readonly Claim[]): Promise<void> {
  const violations: Violation[] = [];
  const digests: Promise<unknown>[] = [];
  for (const entity of work.changes.pending) {
    const { deleted, values, type } = entity.$state;
    for (const property of deleted ? [] : changedValues(entity)) {
      const value = values[property.slot];
      if (property.type === 'Reference') {
        const blocks = property.storage.kind === 'column' && type.kind !== 'session';
        if (blocks && isGone(value)) violations.push(referredTo(value, targetOf(property), property, 1));
      } else if (typeof value === 'string' && property.type === 'Secret') {
        if (value !== '' && !isDigest(value)) digests.push(digestOnce(entity, property.slot, value));
      } else if (typeof value === 'string' && value.length > longestKey && isKeyText(property)) {
        violations.push(...[lengthViolation(entity, property) ?? []].flat());
      }
    }
  }
  if (digests.length > 0) await Promise.all(digests);
  if (claims.length > 0) for (const claim of await refusedClaims(work, claims)) violations.push(await takenViolation(claim));
  if (violations.length > 0) throw new ValidationFailure(violations);
}

async function digestOnce(entity: Entity, slot: number, plain: string): Promise<void> {
  const undo = entity.$work.changes.undo.get(entity);
  if (!undo || undo.digests?.get(slot)?.plain === plain) return;
  const secret = { plain, digest: await digest(plain) };
  (undo.digests ??= new Map()).set(slot, secret);
}

/** A value of an id property that passes from one row to another must leave the first before it reaches the second. */
function freedKeys(claims: readonly Claim[], deleted: readonly Entity[]): Claim[] {
  if (claims.length === 0) return [];
  const wanted = new Set(claims.map((claim) => claim.key));
  return [...claims.map((claim) => claim.entity), ...deleted].flatMap((entity) => {
    const { flushed, type, values, deleted: leaves } = entity.$state;
    return (flushed ? type.columns.filter((property) => property.identity) : [])
      .map((property) => ({ entity, property, key: property.codec.encode(flushed?.[property.slot]) }))
      .filter(({ key, property }) => wanted.has(key) && (leaves || key !== property.codec.encode(values[property.slot])));
  });
}

/** Once writing has begun, memory no longer tells what is unwritten, so after a failure the unit can only be rolled back. */
async function orFail(work: UnitOfWork, claims: readonly Claim[], write: () => Promise<void>): Promise<void> {
  const { transaction } = work;
  try {
    await write();
  } catch (error) {
    transaction.fail(error);
    const failure = await explain(work, claims, error);
    transaction.fail(failure);
    throw failure;
  }
}

/** The checks passed, so a constraint that fails now means that another transaction came in between. */
async function explain(work: UnitOfWork, claims: readonly Claim[], error: unknown): Promise<unknown> {
  const kind = work.transaction.driver.classify(error);
  if (kind === 'duplicate-id' || kind === 'foreign-key') return new StaleEntity();
  if (kind !== 'duplicate') return error;
  const refused = claims.length > 1 ? await refusedClaims(work, claims) : claims;
  return refused.length > 0 ? new ValidationFailure(await Promise.all(refused.map(takenViolation))) : new StaleEntity();
}
