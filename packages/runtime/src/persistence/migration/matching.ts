import { enumId } from '../ids.ts';
import type { EntityRecord, Model, PropertyRecord, Renamable } from './record.ts';

/** For each of `after` that was there before, what it was. A rename that `before` already records has been made, and is not made again. */
export function match<T extends Renamable>(before: readonly T[], after: readonly T[]): Map<T, T> {
  const free = new Map(before.map((item) => [item.name, item]));
  const done = (item: T): boolean => before.some((old) => old.name === item.name && old.renamedFrom === item.renamedFrom);
  const pairs = new Map<T, T>();
  const take = (item: T, name: string | undefined): void => {
    const old = name === undefined || pairs.has(item) ? undefined : free.get(name);
    if (!old) return;
    free.delete(old.name);
    pairs.set(item, old);
  };
  for (const item of after) if (!done(item)) take(item, item.renamedFrom);
  for (const item of after) take(item, item.name);
  return pairs;
}

/** An entity that stays. Its properties are matched with the inherited ones, so they can move up and down a hierarchy. */
export interface Survivor {
  readonly before: EntityRecord;
  readonly after: EntityRecord;
  /** What each property was, if anything. */
  readonly sources: ReadonlyMap<PropertyRecord, PropertyRecord>;
  /** The ids of enum values that change; null for a value that goes. */
  readonly ids: ReadonlyMap<string, string | null>;
}

/** How the recorded model corresponds to the present one. */
export class Matching {
  readonly before: Model;
  readonly after: Model;
  readonly survivors: readonly Survivor[];

  constructor(before: Model, after: Model) {
    this.before = before;
    this.after = after;
    this.survivors = [...match(before.entities, after.entities)].map(([now, old]) => {
      const kept = new Map([...match(old.values, now.values)].map(([value, former]) => [former, enumId(now.name, value.name)]));
      // The values of an enum that becomes an entity stay, as ordinary rows.
      const ids = now.kind === 'enum' ? old.values.map((value) => [enumId(old.name, value.name), kept.get(value) ?? null] as const) : [];
      const sources = match(before.properties(old), after.properties(now));
      return { before: old, after: now, sources, ids: new Map(ids.filter(([from, to]) => from !== to)) };
    });
  }

  /** The survivor that an entity of either model is part of. */
  of(entity: EntityRecord | undefined): Survivor | undefined {
    return this.survivors.find((survivor) => survivor.before === entity || survivor.after === entity);
  }

  /** The survivors that are now of this type. */
  within(name: string | undefined): Survivor[] {
    return this.survivors.filter((survivor) => this.after.isA(survivor.after, name));
  }

  /** What a former property of an entity has become. */
  successor(survivor: Survivor | undefined, former: PropertyRecord | undefined): PropertyRecord | undefined {
    return [...(survivor?.sources ?? [])].find(([, source]) => source === former)?.[0];
  }
}
