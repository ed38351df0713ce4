import type { App } from '../app.ts';

/** The `reindex` command. */
export async function reindexAndClose(app: App, entities: readonly string[]): Promise<void> {
  try {
    for (const [name, count] of await app.search.reindex(entities))
      console.error(`Indexed ${count} ${count === 1 ? 'row' : 'rows'} of ${name}.`);
  } finally {
    await app.close();
  }
}
