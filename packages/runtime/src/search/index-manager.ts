import type { Context } from '../context.ts';
import type { Entity } from '../persistence/index.ts';

export const IndexManager = {
  /** Indexes an entity again in this transaction, although its row has not changed. */
  reindex(cx: Context, entity: Entity | null): void {
    if (entity) cx.work.watcher?.inserted(entity.$type, [entity.id]);
  },

  /** Stands for the upkeep that Lucene's indexes need. Ours are up to date with each commit, suggestions and facets included. */
  upToDate: (() => undefined) as (namespaces?: readonly (string | null)[] | null) => void,
};
