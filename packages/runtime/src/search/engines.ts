import { sql } from 'kysely';
import type { Dialect, DialectName, Sql } from '../persistence/dialects/dialect.ts';
import type { UnitOfWork } from '../persistence/index.ts';

/** Words of which a document must have one from each group. A word that ends in `*` is a prefix. */
export type Requirement = readonly (readonly string[])[];

/**
 * What differs between the databases' full-text engines. There are three tables: `_search_document` has a row's words under a
 * full-text index, `_search_value` its values for ranges, sorting and facets, and `_search_word` every word for wildcards and spelling.
 */
interface Engine {
  tables(types: Dialect['columnTypes']): string[];
  /** What follows `from`: the documents `d` that the full-text index finds, up to and including a `where` with one condition. */
  narrow(requirement: Requirement): Sql;
  /** Whether the index has what the open transaction wrote. */
  readonly seesOwnWrites: boolean;
  readonly position: string;
  /** These follow an insert. */
  readonly orReplace: string;
  readonly orIgnore: string;
}

const standard = {
  seesOwnWrites: true,
  orReplace: 'on conflict (id) do update set words = excluded.words',
  orIgnore: 'on conflict do nothing',
};

const indexes = [
  'create index if not exists _search_document_type on _search_document (type, id)',
  'create index if not exists _search_value_order on _search_value (field, value, id)',
];

const valueColumns = ({ id, key }: Dialect['columnTypes']): string =>
  `id ${id} not null, field ${id} not null, value ${key} not null, primary key (id, field, value)`;

const written = (requirement: Requirement, word: (text: string) => string, or: string, and: string): string =>
  requirement.map((group) => `(${group.map(word).join(or)})`).join(and);

const addText = 'insert into _search_text (rowid, words) values (new.number, new.words);';
const removeText = "insert into _search_text (_search_text, rowid, words) values ('delete', old.number, old.words);";

const engines: Readonly<Record<DialectName, Engine>> = {
  sqlite: {
    ...standard,
    position: 'instr',
    tables: (types) => [
      'create table if not exists _search_document (number integer primary key, id text not null unique, type text not null, words text not null)',
      `create virtual table if not exists _search_text using fts5
        (words, content = _search_document, content_rowid = number, tokenize = ascii, detail = none, columnsize = 0)`,
      `create trigger if not exists _search_insert after insert on _search_document begin ${addText} end`,
      `create trigger if not exists _search_delete after delete on _search_document begin ${removeText} end`,
      `create trigger if not exists _search_update after update on _search_document when old.words != new.words begin ${removeText} ${addText} end`,
      `create table if not exists _search_value (${valueColumns(types)}) without rowid`,
      ...indexes,
      'create table if not exists _search_word (word text primary key) without rowid',
    ],
    // As a join it can stop at a limit, where `in` would first list every match.
    narrow: (requirement) =>
      sql`_search_text cross join _search_document as d on d.number = _search_text.rowid
        where _search_text match ${written(requirement, (word) => word, ' OR ', ' AND ')}`,
  },
  postgres: {
    ...standard,
    position: 'strpos',
    tables: (types) => [
      `create table if not exists _search_document (id ${types.id} primary key, type ${types.key} not null, words ${types.text} not null,
        vector tsvector generated always as (array_to_tsvector(array_remove(string_to_array(translate(words, '|', ' '), ' '), ''))) stored)`,
      'create index if not exists _search_document_text on _search_document using gin (vector)',
      `create table if not exists _search_value (${valueColumns(types)})`,
      ...indexes,
      `create table if not exists _search_word (word ${types.key} primary key)`,
    ],
    narrow: (requirement) =>
      sql`_search_document as d where d.vector @@ cast(${written(requirement, (word) => word.replace('*', ':*'), ' | ', ' & ')} as tsquery)`,
  },
  mysql: {
    seesOwnWrites: false,
    position: 'instr',
    orReplace: 'on duplicate key update words = values(words)',
    orIgnore: 'on duplicate key update word = word',
    tables: (types) => [
      `create table if not exists _search_document (id ${types.id} primary key, type ${types.key} not null, words ${types.text} not null,
        index (type, id), fulltext (words)) engine = InnoDB`,
      `create table if not exists _search_value (${valueColumns(types)}, index (field, value, id)) engine = InnoDB`,
      `create table if not exists _search_word (word ${types.key} primary key) engine = InnoDB`,
    ],
    narrow: (requirement) =>
      sql`_search_document as d where match (d.words) against (${`+${written(requirement, (word) => word, ' ', ' +')}`} in boolean mode)`,
  },
};

export const dialectOf = (work: UnitOfWork): Dialect => work.transaction.driver.dialect;
export const engineOf = (work: UnitOfWork): Engine => engines[dialectOf(work).name];

/** Makes the tables, unless the last of them is there. */
export async function createTables(work: UnitOfWork): Promise<void> {
  const { driver } = work.transaction;
  try {
    await driver.reader.rows('select 1 from _search_word limit 1', []);
  } catch {
    const writer = await driver.beginMigration();
    try {
      for (const statement of engineOf(work).tables(driver.dialect.columnTypes)) await writer.run(statement, []);
    } catch (error) {
      await writer.end('rollback');
      throw error;
    }
    await writer.end('commit');
  }
}
