import { q, type EntityType, type Property, type UnitOfWork } from '../../persistence/index.ts';
import { isStored } from '../../persistence/model/types.ts';
import { batches, selectTexts, subquery } from '../statements.ts';
import type { Mappings } from './writer.ts';

/** A way in which the documents of `owner` take in values of another entity. */
export interface Route {
  readonly owner: EntityType;
  readonly path: readonly Property[];
  readonly target: EntityType;
  /** The properties of the target that matter. A derived one may read any, which `undefined` stands for. */
  readonly reads: Set<Property | undefined>;
}

/** A query can follow stored relations only, so a route ends before a derived one. */
export function routesOf(mappings: Mappings): Route[] {
  const routes = new Map<string, Route>();
  for (const { type: owner, fields } of mappings.values()) {
    for (const { steps } of fields) {
      let route: Route | undefined;
      for (const { property: name } of steps) {
        const holders = route ? route.target.family : [owner];
        const property = holders.map((type) => type.properties.get(name)).find((found) => found && isStored(found));
        route?.reads.add(property);
        if (!property?.targetType) break;
        const path = [...(route?.path ?? []), property];
        const key = [owner, ...path].map((each) => each.name).join();
        route = routes.get(key) ?? { owner, path, target: property.targetType, reads: new Set() };
        // Where the target's row holds the relation, a change of it moves the target between owners.
        if (property.inverseProperty?.storage.kind === 'column') route.reads.add(property.inverseProperty);
        routes.set(key, route);
      }
    }
  }
  return [...routes.values()];
}

/** The owners that reach these targets, as the database is now. It goes back a step at a time, as a step may belong to a subclass. */
export async function ownersOf(work: UnitOfWork, { path }: Route, targets: Iterable<string>): Promise<Set<string>> {
  let ids = new Set(targets);
  for (const { owner, name } of path.toReversed()) {
    const found = new Set<string>();
    for (const batch of batches(ids)) {
      const query = subquery(work, {
        from: { holder: owner.class },
        joins: [{ path: q.path(`holder.${name}`), alias: 'held' }],
        select: [q.path('holder.id')],
        where: q.binary(q.path('held.id'), 'in', q.value(batch)),
      });
      for (const id of await selectTexts(work, query.sql, query)) found.add(id);
    }
    ids = found;
  }
  return ids;
}
