import { createHash } from 'node:crypto';
import { sql } from 'kysely';
import type { App } from '../../app.ts';
import type { Context } from '../../context.ts';
import type { EntityType, UnitOfWork } from '../../persistence/index.ts';
import { typeFilter } from '../../persistence/dialects/statements.ts';
import { SetupError } from '../../setup-error.ts';
import { storeSetting } from '../../stored-settings.ts';
import { createTables } from '../engines.ts';
import { createMappings, type Mapping } from '../mapping.ts';
import { among, batches, joined, run, selectTexts } from '../statements.ts';
import { routesOf, type Route } from './routes.ts';
import { Tracker } from './tracker.ts';
import { indexRows, type Mappings } from './writer.ts';

/** Raise it when the same mapping would give other documents. */
const format = 1;
const settingPrefix = 'search ';

/** An application's search indexes: one for each table that has searchable entities. */
export class SearchIndexes {
  readonly #app: App;
  #mappings: Mappings = new Map();
  #routes: readonly Route[] = [];

  constructor(app: App) {
    this.#app = app;
  }

  /** From here on, units of work keep the indexes up to date. */
  async open(): Promise<void> {
    const { definition, schema } = this.#app;
    if (!definition.search) return;
    await this.#app.transaction(({ work }) => createTables(work), { write: false });
    this.#mappings = await createMappings(definition.search, schema);
    this.#routes = routesOf(this.#mappings);
  }

  track(work: UnitOfWork): Tracker | undefined {
    return this.#mappings.size > 0 ? new Tracker(work, this.#mappings, this.#routes) : undefined;
  }

  mapping(entity: string): Mapping | undefined {
    const type = this.#app.schema.find(entity);
    return type && this.#mappings.get(type);
  }

  /** Rebuilds each index whose mapping has changed, and takes in rows that were added or deleted from outside. */
  async catchUp(cx: Context, stored: ReadonlyMap<string, string>): Promise<void> {
    const wanted = new Map(this.#roots().map((root) => [settingPrefix + root.table.name, root]));
    const outdated = [...stored.keys()].filter((name) => name.startsWith(settingPrefix) && !wanted.has(name));
    if (outdated.length > 0) {
      await run(cx.work, sql`delete from _setting where ${among(cx.work, 'name', outdated)}`);
      await this.#removeStrays(cx.work);
    }
    for (const [name, root] of wanted) {
      if (stored.get(name) === this.#fingerprint(root)) await this.#index(cx, root, false);
      else await this.#rebuild(cx, root);
    }
  }

  /** The `reindex` command. Without names it rebuilds every index. Gives the number of rows by table. */
  async reindex(entities: readonly string[]): Promise<Map<string, number>> {
    const searchable = [...this.#mappings.keys()].map(({ name }) => name);
    if (searchable.length === 0)
      throw new SetupError('No entity is searchable, so there is nothing to index. Mark a property (searchable).');
    const roots = entities.map((name) => {
      const root = this.mapping(name)?.type.table.root;
      if (!root) throw new SetupError(`'${name}' is not a searchable entity. These are: ${searchable.join(', ')}.`);
      return root;
    });
    return this.#app.transaction(async (cx) => {
      const counts = new Map<string, number>();
      if (roots.length === 0) await run(cx.work, sql`delete from _search_word`);
      for (const root of new Set(roots.length > 0 ? roots : this.#roots())) counts.set(root.name, await this.#rebuild(cx, root));
      return counts;
    });
  }

  #roots(): EntityType[] {
    return [...new Set([...this.#mappings.keys()].map(({ table }) => table.root))];
  }

  #fingerprint(root: EntityType): string {
    const { analyzers, defaultAnalyzer } = this.#app.definition.search ?? {};
    const mappings = root.family.flatMap((type) => {
      const { fields, namespace, dynamicFields } = this.#mappings.get(type)?.definition ?? {};
      const indexed = fields?.map(({ name, path, kind, analyzer = defaultAnalyzer ?? '' }) => [
        name,
        path,
        kind,
        analyzers?.[analyzer]?.index,
      ]);
      return indexed ? [[type.name, type.definition.values, indexed, namespace, Boolean(dynamicFields)]] : [];
    });
    return createHash('sha256')
      .update(JSON.stringify([format, mappings]))
      .digest('hex');
  }

  async #rebuild(cx: Context, root: EntityType): Promise<number> {
    const name = settingPrefix + root.table.name;
    // Instances that start together take turns at this row.
    await run(cx.work, sql`update _setting set value = value where name = 'secret'`);
    await run(cx.work, sql`delete from _setting where name = ${name}`);
    await storeSetting(cx, name, this.#fingerprint(root));
    await this.#removeStrays(cx.work);
    return this.#index(cx, root, true);
  }

  /** What is left of an entity that had another name, or is no longer searchable. */
  async #removeStrays(work: UnitOfWork): Promise<void> {
    const kept = among(work, 'type', ['', ...[...this.#mappings.keys()].map(({ name }) => name)]);
    await remove(work, await selectTexts(work, sql`select id from _search_document where not (${kept})`));
  }

  /** Indexes all rows of a table, or only those without a document. */
  async #index({ work }: Context, root: EntityType, all: boolean): Promise<number> {
    const types = root.family.filter((type) => this.#mappings.has(type));
    const table = sql.id(root.table.name);
    const searchable = this.#mappings.has(root)
      ? []
      : [
          joined(
            types.flatMap((type) => typeFilter(type, 'e')),
            'or',
          ),
        ];
    const missing = all ? [] : [sql`not exists (select 1 from _search_document as d where d.id = e.id)`];
    const ofTypes = among(
      work,
      'd.type',
      types.map(({ name }) => name),
    );
    const orphans = sql`select d.id from _search_document as d where ${ofTypes} and not exists (select 1 from ${table} as e where e.id = d.id)`;
    await remove(work, await selectTexts(work, orphans));
    const ids = await selectTexts(work, sql`select e.id from ${table} as e where ${joined([...searchable, ...missing], 'and')}`);
    if (ids.length > 10_000) this.#app.log('info', `Indexing ${ids.length} rows of ${root.name} for search.`);
    await indexRows(work, this.#mappings, root, ids);
    return ids.length;
  }
}

async function remove(work: UnitOfWork, ids: readonly string[]): Promise<void> {
  for (const batch of batches(ids)) {
    for (const table of ['_search_document', '_search_value'])
      await run(work, sql`delete from ${sql.id(table)} where ${among(work, 'id', batch)}`);
  }
}
