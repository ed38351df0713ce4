import { sql } from 'kysely';
import type { EntityType, UnitOfWork } from '../../persistence/index.ts';
import { engineOf } from '../engines.ts';
import type { Mapping } from '../mapping.ts';
import { among, batches, run } from '../statements.ts';
import { longestTerm } from '../words.ts';
import { documentOf, type Document } from './documents.ts';

export type Mappings = ReadonlyMap<EntityType, Mapping>;

/** Makes the index agree with these rows of the table of `root`. Of those that are gone, it keeps nothing. */
export async function indexRows(work: UnitOfWork, mappings: Mappings, root: EntityType, ids: Iterable<string>): Promise<void> {
  const all = [...ids].sort();
  for (const batch of batches(all)) {
    // A long job reads through a unit that it can throw away, to keep memory flat.
    const reader = all.length > batch.length ? work.beside() : work;
    const documents: Document[] = [];
    for (const entity of await reader.getMany(root.class, batch)) {
      const mapping = mappings.get(entity.$type);
      if (mapping) documents.push(await documentOf(entity, mapping));
    }
    await store(work, batch, documents);
  }
}

async function store(work: UnitOfWork, ids: readonly string[], documents: readonly Document[]): Promise<void> {
  const { orReplace, orIgnore } = engineOf(work);
  const present = new Set(documents.map(({ id }) => id));
  const gone = ids.filter((id) => !present.has(id));
  if (gone.length > 0) await run(work, sql`delete from _search_document where ${among(work, 'id', gone)}`);
  // The document comes first: its lock makes writers of the same values take turns.
  await insert(
    work,
    '_search_document',
    ['id', 'type', 'words'],
    documents.map(({ id, type, words }) => [id, type, words]),
    orReplace,
  );
  await run(work, sql`delete from _search_value where ${among(work, 'id', ids)}`);
  const values = documents.flatMap(({ id, values }) => [...values].flatMap(([tag, keys]) => [...keys].flatMap((key) => [id, tag, key])));
  await work.transaction.insert('_search_value', ['id', 'field', 'value'], values);
  const words = [...new Set(documents.flatMap(({ vocabulary }) => [...vocabulary]))].filter(({ length }) => length <= longestTerm);
  await insert(
    work,
    '_search_word',
    ['word'],
    words.sort().map((word) => [word]),
    orIgnore,
  );
}

/** Few sizes of statement are used, so that each is prepared once, and none is very large. */
async function insert({ transaction }: UnitOfWork, table: string, columns: string[], rows: string[][], ending: string): Promise<void> {
  for (let start = 0, size: number; start < rows.length; start += size) {
    const fits = (count: number): boolean =>
      start + count <= rows.length && rows.slice(start, start + count).reduce((sum, row) => sum + (row.at(-1)?.length ?? 0), 0) < 1_000_000;
    size = [256, 32, 4].find(fits) ?? 1;
    await transaction.run(`${transaction.statements.insert(table, columns, size)} ${ending}`, rows.slice(start, start + size).flat());
  }
}
