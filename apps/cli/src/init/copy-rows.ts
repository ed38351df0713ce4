import { enumId, newId, StoredFile, type UnitOfWork } from '@modelwright/runtime';
import type { Entity, Link, Mapping, Origin } from './mapping/model.ts';
import { convert, textOf } from './mapping/values.ts';
import type { Column, Row, SourceDatabase, Table } from './source/database.ts';

export interface Copied {
  readonly counts: ReadonlyMap<string, number>;
  readonly notes: readonly string[];
}

/** Stores every row of the mapped tables through `work`, without validating them. */
export async function copyRows(source: SourceDatabase, { entities }: Mapping, work: UnitOfWork): Promise<Copied> {
  const ids = new Ids(source.keysIgnoreCase);
  const links = entities.flatMap(({ properties }) => properties.flatMap(({ origin }) => linksOf(origin)));
  for (const { table } of entities)
    await ids.assign(
      table,
      links.filter(({ target }) => target === table),
      source,
    );

  const counts = new Map<string, number>();
  const dangling = new Map<string, number>();
  const follow = (link: Link, table: Table, row: Row): string | null => {
    const key = keyOf(link.columns, table, row);
    const id = key === undefined ? null : ids.find(link.targets, key);
    if (id !== undefined) return id;
    const place = `${table.name} (${link.columns.map(({ name }) => name).join(', ')})`;
    dangling.set(place, (dangling.get(place) ?? 0) + 1);
    return null;
  };

  const readerOf = async (origin: Origin, { table }: Entity): Promise<(row: Row, id: string) => unknown> => {
    if (origin.kind === 'reference') return (row) => follow(origin.link, table, row);
    if (origin.kind !== 'pairs') return valueReader(origin, table.columns.indexOf(origin.column));
    const items = new Map<string, string[]>();
    for await (const rows of source.rows(origin.table)) {
      for (const row of rows) {
        const [owner, item] = [follow(origin.owner, origin.table, row), follow(origin.item, origin.table, row)];
        if (owner && item && !items.get(owner)?.push(item)) items.set(owner, [item]);
      }
    }
    return (_, id) => items.get(id) ?? [];
  };

  for (const entity of entities) {
    const [names, readers]: [string[], ((row: Row, id: string) => unknown)[]] = [['id'], [(_, id) => id]];
    for (const { name, origin } of entity.properties) {
      if (!origin) continue;
      names.push(name);
      readers.push(await readerOf(origin, entity));
    }
    counts.set(entity.name, 0);
    for await (const rows of source.rows(entity.table)) {
      const converted = rows.map((row) => {
        const id = ids.of(entity.table, row);
        return readers.map((read) => read(row, id));
      });
      if (rows.length > 0) await work.bulkInsert(work.schema.type(entity.name).class, names, converted);
      counts.set(entity.name, (counts.get(entity.name) ?? 0) + rows.length);
    }
  }
  const notes = [...dangling].map(
    ([place, count]) => `${place} refers to a missing row ${count === 1 ? 'once' : `${count} times`}. The copy has no reference there.`,
  );
  return { counts, notes };
}

function valueReader(origin: Extract<Origin, { column: Column }>, index: number): (row: Row) => unknown {
  return (row) => {
    const value = row[index];
    if (value === null) return null;
    if (origin.kind === 'choice') {
      const name = origin.enum.values.get(textOf(value));
      return name === undefined ? null : enumId(origin.enum.name, name);
    }
    const converted = convert(value, origin.type, origin.column);
    return Buffer.isBuffer(converted)
      ? new StoredFile({ name: origin.column.name, contentType: 'application/octet-stream', content: converted })
      : converted;
  };
}

function linksOf(origin: Origin | undefined): Link[] {
  return origin?.kind === 'reference' ? [origin.link] : origin?.kind === 'pairs' ? [origin.owner, origin.item] : [];
}

/** Nothing if a part of it is null. */
function keyOf(columns: readonly Column[], table: Table, row: Row): string | undefined {
  const values = columns.map((column) => row[table.columns.indexOf(column)]);
  return values.includes(null) ? undefined : values.map(textOf).join('\0');
}

/** The ids of rows that others refer to. They are handed out before any row is copied, since references may go in circles. */
class Ids {
  readonly #ignoreCase: boolean;
  readonly #indexes = new Map<Table, { readonly columns: readonly Column[]; readonly ids: Map<string, string> }[]>();
  readonly #byColumns = new Map<readonly Column[], Map<string, string>>();

  constructor(ignoreCase: boolean) {
    this.#ignoreCase = ignoreCase;
  }

  async assign(table: Table, links: readonly Link[], source: SourceDatabase): Promise<void> {
    const indexes: { columns: readonly Column[]; ids: Map<string, string> }[] = [];
    for (const { targets } of links) {
      const known = indexes.find(
        ({ columns }) => columns.length === targets.length && columns.every((column, at) => column === targets[at]),
      );
      const index = known ?? { columns: targets, ids: new Map<string, string>() };
      if (!known) indexes.push(index);
      this.#byColumns.set(targets, index.ids);
    }
    this.#indexes.set(table, indexes);
    for await (const rows of indexes.length > 0 ? source.rows(table) : []) {
      for (const row of rows) {
        const id = newId();
        for (const { columns, ids } of indexes) {
          const key = keyOf(columns, table, row);
          if (key === undefined) continue;
          ids.set(key, id);
          if (this.#ignoreCase && !ids.has(folded(key))) ids.set(folded(key), id);
        }
      }
    }
  }

  find(targets: readonly Column[], key: string): string | undefined {
    const ids = this.#byColumns.get(targets);
    return ids?.get(key) ?? (this.#ignoreCase ? ids?.get(folded(key)) : undefined);
  }

  of(table: Table, row: Row): string {
    for (const { columns, ids } of this.#indexes.get(table) ?? []) {
      const key = keyOf(columns, table, row);
      const id = key === undefined ? undefined : ids.get(key);
      if (id) return id;
    }
    return newId();
  }
}

function folded(key: string): string {
  return key.toLowerCase().trimEnd();
}
