import { holds, unlessNull } from '../../values/nulls.ts';
import { isDigest } from '../../values/secrets.ts';
import type { Entity } from '../entities/entity.ts';
import { itemsOf } from '../entities/relations.ts';
import { ValidationFailure, type Violation } from '../errors.ts';
import { isTemporal } from '../model/codecs.ts';
import type { InvariantDefinition } from '../model/definitions.ts';
import { isCollection, type Property } from '../model/types.ts';
import { differs } from './changes.ts';
import { claimOf, pendingClaims, refusedClaims, takenViolation } from './identities.ts';
import type { UnitOfWork } from './unit-of-work.ts';

type Occasion = NonNullable<InvariantDefinition['when']>;

/** `birthDate` reads as `Birth date`. */
function label(property: Property): string {
  const words = property.name.replace(
    /([a-z\d])([A-Z])(?![A-Z])/g,
    (_, before: string, first: string) => `${before} ${first.toLowerCase()}`,
  );
  return words.charAt(0).toUpperCase() + words.slice(1).replaceAll('_', ' ');
}

export function lengthViolation(entity: Entity, property: Property): Violation | undefined {
  const value = entity.$state.values[property.slot];
  const limit = property.maximumLength ?? Infinity;
  if (typeof value !== 'string' || value.length <= limit || [...value].length <= limit) return undefined;
  if (property.type === 'Secret' && isDigest(value)) return undefined;
  return { message: `${label(property)} exceeds maximum length of ${limit} characters.`, entity, properties: [property.name] };
}

/** What is wrong with a value by itself. */
async function complaint(entity: Entity, property: Property): Promise<string | undefined> {
  if (isCollection(property)) return (await itemsOf(entity, property)).length === 0 ? `${label(property)} may not be empty.` : undefined;
  const value = entity.$state.values[property.slot];
  const empty = value === null || (typeof value === 'string' && value.trim() === '');
  if (empty && property.identity) return (await property.emptyMessage?.(entity.$work.context, entity)) ?? 'Identity may not be empty.';
  if (value === null) return `${label(property)} is required.`;
  return empty && property.notEmpty ? `${label(property)} may not be empty.` : undefined;
}

function isUnstorable(value: unknown, { codec }: Property): boolean {
  if (typeof value === 'number') return codec.column === 'integer' ? Math.abs(value) >= 2 ** 63 : !Number.isFinite(value);
  return value instanceof Date && isTemporal(codec) && codec.encode(value) === null;
}

async function builtInViolations(entity: Entity, only?: string): Promise<Violation[]> {
  const violations: Violation[] = [];
  for (const property of entity.$type.stored) {
    if (only !== undefined && property.name !== only) continue;
    const demanding = isCollection(property) ? property.notEmpty : property.notNull || property.notEmpty || property.identity;
    let message = demanding ? await complaint(entity, property) : undefined;
    if (isUnstorable(entity.$state.values[property.slot], property)) message = `${label(property)} is out of range.`;
    const violation = message === undefined ? lengthViolation(entity, property) : { message, entity, properties: [property.name] };
    if (violation) violations.push(violation);
  }
  return violations;
}

export async function brokenInvariants(entity: Entity, occasions: readonly Occasion[], only?: string): Promise<Violation[]> {
  const { type, values, work } = entity.$state;
  const isDigested = (name: string): boolean => {
    const property = type.properties.get(name);
    return property?.type === 'Secret' && !property.derive && isDigest(values[property.slot] as string | null);
  };
  const violations: Violation[] = [];
  for (const invariant of type.invariants) {
    const { when = 'save', properties } = invariant;
    if (!occasions.includes(when) || (only !== undefined && !properties.includes(only))) continue;
    // A rule about a secret is about what was typed, which a digest no longer shows.
    if (properties.some(isDigested) || (await holds(() => invariant.check(work.context, entity)))) continue;
    const message = await unlessNull(() => invariant.message(work.context, entity));
    violations.push({ message: message ?? `This ${type.name} is not valid.`, entity, properties });
  }
  return violations;
}

function occasionsOf(entity: Entity): Occasion[] {
  const undo = entity.$work.changes.undo.get(entity);
  return ['save', (undo ? undo.values : entity.$state.inDatabase) ? 'update' : 'create'];
}

/** A rule that runs a query flushes, which a duplicate or overlong value refuses. That is reported, and the rule is left undecided. */
async function collect(violations: Violation[], check: Promise<Violation[]>): Promise<void> {
  try {
    violations.push(...(await check));
  } catch (error) {
    if (!(error instanceof ValidationFailure) || error.name !== 'ValidationFailure') throw error;
    const isNew = (found: Violation): boolean =>
      !violations.some((known) => known.entity === found.entity && known.message === found.message);
    violations.push(...error.violations.filter(isNew));
  }
}

export async function validateEntity(entity: Entity, only?: string): Promise<Violation[]> {
  const violations = await builtInViolations(entity, only);
  const identities = entity.$type.columns.filter((property) => property.identity && (only ?? property.name) === property.name);
  // A stored value that has not changed is the entity's own.
  const { inDatabase, values, flushed = values } = entity.$state;
  const claims = identities
    .filter(({ slot }) => !inDatabase || values[slot] !== flushed[slot])
    .map((property) => claimOf(entity, property));
  for (const claim of claims.length > 0 ? await refusedClaims(entity.$work, claims) : []) violations.push(await takenViolation(claim));
  await collect(violations, brokenInvariants(entity, occasionsOf(entity), only));
  return violations;
}

/** Checks all that is new, changed or deleted since the last commit. */
export async function validateChanges(work: UnitOfWork): Promise<Violation[]> {
  const { changes } = work;
  const violations: Violation[] = [];
  for (const claim of await refusedClaims(work, pendingClaims(work))) violations.push(await takenViolation(claim));
  for (const [entity, undo] of changes.undo) {
    if (entity.$state.deleted) violations.push(...(undo.objections ?? []));
    else if (undo.raised || differs(entity)) {
      violations.push(...(await builtInViolations(entity)));
      if (entity.$type.invariants.length > 0) await collect(violations, brokenInvariants(entity, occasionsOf(entity)));
    }
    // A rule may itself have made something.
    if (!changes.isSettled) await changes.settle();
  }
  return violations;
}
