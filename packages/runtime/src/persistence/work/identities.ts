import { sql } from 'kysely';
import type { Entity } from '../entities/entity.ts';
import type { Violation } from '../errors.ts';
import type { SqlValue } from '../model/codecs.ts';
import { columnOf, type Property } from '../model/types.ts';
import { changedValues } from './changes.ts';
import type { UnitOfWork } from './unit-of-work.ts';

/** An entity's wish to have a value in an id property. */
export interface Claim {
  readonly entity: Entity;
  readonly property: Property;
  readonly key: SqlValue;
}

export function claimOf(entity: Entity, property: Property, value: unknown = entity.$state.values[property.slot]): Claim {
  return { entity, property, key: property.codec.encode(value) };
}

/** The values of id properties that the next flush writes. */
export function pendingClaims(work: UnitOfWork): Claim[] {
  const claims: Claim[] = [];
  for (const entity of work.changes.pending) {
    if (!entity.$type.identity || entity.$state.deleted) continue;
    for (const property of changedValues(entity)) if (property.identity) claims.push(claimOf(entity, property));
  }
  return claims;
}

/** The claims to a value that another entity has, in the database or waiting to be written. One query for each property. */
export async function refusedClaims(work: UnitOfWork, claims: readonly Claim[]): Promise<Claim[]> {
  if (claims.length === 0) return [];
  const { transaction, changes, loader } = work;
  const { statements } = transaction;
  const refused: Claim[] = [];
  for (const property of new Set(claims.map((claim) => claim.property))) {
    const own = claims.filter((claim) => claim.property === property && claim.key !== null);
    if (own.length === 0 || property.storage.kind !== 'column') continue;
    const { table } = property.owner;
    const column = columnOf(property);
    const holders = new Map<SqlValue, string>();
    // Of several that want a value, the one that is asked about is the one that cannot have it.
    const asking = new Set(own.map((claim) => claim.entity));
    const waiting = [...changes.pending].filter((entity) => entity.$type.isA(property.owner) && !entity.$state.deleted);
    const text = statements.text(
      `keys ${table.name} ${column}`,
      () => sql`select id, ${sql.id(column)} from ${sql.id(table.name)} where ${statements.among(column)}`,
    );
    for (let start = 0; start < own.length; start += 5000) {
      const keys = own.slice(start, start + 5000).map((claim) => claim.key);
      for (const [id, key] of await transaction.rows(text, [statements.dialect.list(keys)])) {
        const holder = loader.known(table).get(id as string);
        if (!holder || !changes.pending.has(holder)) holders.set(property.codec.encode(key), id as string);
      }
    }
    for (const entity of [...waiting.filter((other) => !asking.has(other)), ...waiting.filter((other) => asking.has(other))]) {
      const { key } = claimOf(entity, property);
      if (!holders.has(key)) holders.set(key, entity.id);
    }
    for (const claim of own) if ((holders.get(claim.key) ?? claim.entity.id) !== claim.entity.id) refused.push(claim);
  }
  return refused;
}

export async function takenViolation({ entity, property, key }: Claim): Promise<Violation> {
  const message = await entity.$work.withoutFlush(async () => property.takenMessage?.(entity.$work.context, entity));
  return { message: message ?? `Identity '${key}' is already used.`, entity, properties: [property.name] };
}
