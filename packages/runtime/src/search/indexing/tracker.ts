import { usedCollections } from '../../persistence/entities/members.ts';
import type { Entity, EntityType, UnitOfWork } from '../../persistence/index.ts';
import { changedValues, differs } from '../../persistence/work/changes.ts';
import type { Watcher } from '../../persistence/work/unit-of-work.ts';
import { ownersOf, type Route } from './routes.ts';
import { indexRows, type Mappings } from './writer.ts';

function note<Key>(groups: Map<Key, Set<string>>, key: Key, ids: Iterable<string>): void {
  const group = groups.get(key) ?? new Set();
  for (const id of ids) groups.set(key, group.add(id));
}

function matters(entity: Entity, { target, reads }: Route): boolean {
  if (!entity.$type.isA(target)) return false;
  if (entity.$state.deleted || !entity.$state.inDatabase) return true;
  if (changedValues(entity).some((property) => reads.has(property) || reads.has(undefined))) return true;
  return usedCollections(entity).some(({ changed, property }) => changed && reads.has(property));
}

/** Notes which documents a unit's changes make stale, and renews them in its transaction: before a search, and before the commit. */
export class Tracker implements Watcher {
  /** Whether the open transaction has written to the index. */
  hasWritten = false;
  readonly #work: UnitOfWork;
  readonly #mappings: Mappings;
  readonly #routes: readonly Route[];
  /** By the root of their table. */
  readonly #stale = new Map<EntityType, Set<string>>();
  readonly #embedded = new Map<Route, Set<string>>();

  constructor(work: UnitOfWork, mappings: Mappings, routes: readonly Route[]) {
    this.#work = work;
    this.#mappings = mappings;
    this.#routes = routes;
  }

  async flushing(pending: Iterable<Entity>): Promise<void> {
    const changed = [...pending].filter(differs);
    for (const { $type, id } of changed) if (this.#mappings.has($type)) note(this.#stale, $type.table.root, [id]);
    for (const route of this.#routes) {
      const targets = changed.filter((entity) => matters(entity, route));
      note(
        this.#embedded,
        route,
        targets.filter(({ $state }) => !$state.deleted).map(({ id }) => id),
      );
      // After the flush, nothing leads to the owners that they are leaving.
      const stored = targets.filter(({ $state }) => $state.inDatabase).map(({ id }) => id);
      if (stored.length > 0) note(this.#stale, route.owner.table.root, await ownersOf(this.#work, route, stored));
    }
  }

  inserted(type: EntityType, ids: readonly string[]): void {
    if (this.#mappings.has(type)) note(this.#stale, type.table.root, ids);
    for (const route of this.#routes) if (type.isA(route.target)) note(this.#embedded, route, ids);
  }

  async flushed(): Promise<void> {
    for (const [route, ids] of this.#embedded) {
      this.#embedded.delete(route);
      note(this.#stale, route.owner.table.root, await ownersOf(this.#work, route, ids));
    }
    for (const [root, ids] of this.#stale) {
      this.#stale.delete(root);
      this.hasWritten = true;
      try {
        await indexRows(this.#work, this.#mappings, root, ids);
      } catch (error) {
        this.#work.transaction.fail(error);
        throw error;
      }
    }
  }

  ended(): void {
    this.#stale.clear();
    this.#embedded.clear();
    this.hasWritten = false;
  }
}
