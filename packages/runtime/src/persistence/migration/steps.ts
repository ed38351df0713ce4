import { isDeepStrictEqual } from 'node:util';
import { enumId } from '../ids.ts';
import { shortHash, type IndexSpec, type TableSpec } from '../model/tables.ts';
import { isFile } from '../model/types.ts';
import { cellsOf, staysInPlace, type Cell, type Moves } from './cells.ts';
import type { Ddl } from './ddl.ts';
import { match, type Matching, type Survivor } from './matching.ts';
import { OldRows } from './old-rows.ts';
import { nameOf, type EntityRecord } from './record.ts';
import type { RelationMove } from './relation-move.ts';

/** The statements of a migration, in three parts, because MySQL cannot change tables within a transaction. */
export class Steps {
  /** Sets tables aside and adds new ones, columns too. No row changes, and each step can be undone. */
  readonly opening: { readonly sql: string; readonly undo?: string }[] = [];
  /** Moves the rows. */
  readonly rows: string[] = [];
  /** Drops what was set aside, and adds indexes and keys. */
  readonly closing: string[] = [];
  /** The tables, and `table.column`s, that it makes where the recorded schema has none. */
  readonly claims: string[] = [];
  /** The tables that go or are made anew, with the names that they have meanwhile. */
  readonly setAside = new Map<string, string>();
  readonly old: OldRows;
  readonly #matching: Matching;
  readonly #moves: Moves;
  readonly #ddl: Ddl;
  readonly #kept: Set<string>;
  readonly #pairTables = new Map<RelationMove, string>();

  /** With `discard`, no table stays. */
  constructor(matching: Matching, moves: Moves, ddl: Ddl, discard: boolean) {
    const { before, after } = matching;
    this.#matching = matching;
    this.#moves = moves;
    this.#ddl = ddl;
    this.#kept = new Set(after.tables.filter((table) => !discard && staysInPlace(matching, moves, table)).map((table) => table.name));
    for (const { name } of before.tables)
      if (!this.#kept.has(name)) this.setAside.set(name, `_old_${name.slice(0, 40)}_${shortHash(name)}`);
    this.old = new OldRows(ddl, before, this.setAside);

    for (const [from, to] of this.setAside) {
      this.opening.push(...ddl.renameTable(from, to).map((sql) => ({ sql, undo: ddl.renameTable(to, from)[0] })));
    }
    for (const table of after.tables) this.#open(table);
    for (const move of moves.values()) this.#movePairs(move);
    for (const survivor of matching.survivors) this.#moveRows(survivor);
    for (const entity of after.entities) this.#writeValues(entity);
    if (!discard) this.#sweepFiles();
    this.#close();
  }

  #previous(table: TableSpec): TableSpec | undefined {
    return this.#kept.has(table.name) ? this.#matching.before.table(table.name) : undefined;
  }

  #create(table: TableSpec): void {
    this.opening.push({ sql: this.#ddl.createTable(table), undo: this.#ddl.dropTables([table.name])[0] });
  }

  #open(table: TableSpec): void {
    const ddl = this.#ddl;
    const previous = this.#previous(table);
    if (!previous) this.#create(table);
    if (!this.#matching.before.table(table.name)) this.claims.push(table.name);
    for (const column of previous ? table.columns.filter(({ name }) => !previous.columns.some((other) => other.name === name)) : []) {
      this.opening.push({ sql: ddl.addColumn(table.name, column), undo: ddl.dropColumn(table.name, column) });
      this.claims.push(`${table.name}.${column.name}`);
    }
    // On MySQL a duplicate must show while the migration can still be undone. Elsewhere the old table has the index's name until it is dropped.
    for (const index of ddl.dialect.name === 'mysql' ? missing(table.indexes, previous?.indexes) : []) {
      this.opening.push({ sql: ddl.createIndex(table, index), undo: previous && ddl.dropIndex(table.name, index) });
    }
  }

  #movePairs(move: RelationMove): void {
    const ddl = this.#ddl;
    const { storage } = move.property;
    if (move.feeds.length === 0) return;
    if (storage.kind === 'link' && !this.#kept.has(storage.table)) {
      const columns = ddl.names([storage.owner, storage.item, storage.position, ...(storage.otherPosition ? [storage.otherPosition] : [])]);
      const values = `owner, item, place${storage.otherPosition ? ', other_place' : ''}`;
      this.rows.push(`insert into ${ddl.name(storage.table)} (${columns}) select ${values} from (${move.select(this.old)}) as s`);
    } else if (storage.kind === 'column' && !move.isPlain) {
      // A table with indexes, since each row will look up its pair.
      const name = `_pairs_${shortHash(nameOf(move.property))}`;
      const columns = (['owner', 'item', 'place', 'other_place'] as const).map(
        (column, at) => ({ name: column, kind: at < 2 ? 'id' : 'integer', required: true }) as const,
      );
      const table: TableSpec = { name, columns, primaryKey: ['owner', 'item'], indexes: [] };
      this.#create(table);
      this.opening.push({ sql: ddl.createIndex(table, { columns: ['item', 'owner'] }) });
      this.rows.push(`insert into ${ddl.name(name)} ${move.select(this.old)}`);
      this.#pairTables.set(move, name);
    }
  }

  #moveRows(survivor: Survivor): void {
    const [ddl, old] = [this.#ddl, this.old];
    const table = ddl.name(survivor.after.table);
    const cells = cellsOf(this.#matching, this.#moves, survivor);
    const id = old.newId('t.id', [survivor]);
    if (!this.#kept.has(survivor.after.table)) {
      const columns = ddl.names(['id', 'version', 'created', 'modified', ...cells.map((cell) => cell.column)]);
      const values = [id, 't.version', 't.created', 't.modified', ...cells.map((cell) => this.#valueOf(cell, id))];
      this.rows.push(`insert into ${table} (${columns}) select ${values.join(', ')} ${old.staying([survivor])}`);
      return;
    }
    const filled = cells.filter((cell) => cell.kind === 'constant' && cell.value !== null);
    const assignments = filled.map((cell) => `${ddl.name(cell.column)} = ${this.#valueOf(cell, id)}`);
    if (filled.length > 0) this.rows.push(`update ${table} set ${assignments.join(', ')} where ${old.isOneOf([survivor.before])}`);
  }

  #valueOf(cell: Cell, id: string): string {
    if (cell.kind === 'constant') return this.#ddl.value(cell.value);
    if (cell.kind === 'convert') return 'null';
    if (cell.kind === 'copy') {
      const column = this.old.column(cell.from);
      return cell.whenEmpty ? `${cell.whenEmpty === 'null' ? 'nullif' : 'coalesce'}(${column}, '')` : column;
    }
    const pairs = this.#ddl.name(this.#pairTables.get(cell.move) ?? '');
    const alone =
      cell.move.inverse?.type === 'Reference'
        ? ` and not exists (select 1 from ${pairs} as f where f.item = e.item and f.owner < e.owner)`
        : '';
    return `(select e.${cell.part} from ${pairs} as e where e.owner = ${id}${alone} order by e.place, e.item limit 1)`;
  }

  /** The rows of an enum's new values, and the labels that changed. */
  #writeValues(entity: EntityRecord): void {
    const ddl = this.#ddl;
    const former = match(this.#matching.of(entity)?.before.values ?? [], entity.values);
    const storage = entity.properties.find((property) => property.name === 'name')?.storage;
    const label = storage?.kind === 'column' ? ddl.name(storage.column) : undefined;
    for (const value of entity.values.filter((other) => former.get(other)?.label !== other.label)) {
      const [table, id] = [ddl.name(entity.table), ddl.value(enumId(entity.name, value.name))];
      if (!former.has(value)) this.rows.push(`insert into ${table} (id, version) values (${id}, 1)`);
      if (label) this.rows.push(`update ${table} set ${label} = ${ddl.value(value.label)} where id = ${id}`);
    }
  }

  /** Files that only the values which go were holding. */
  #sweepFiles(): void {
    const { before, after } = this.#matching;
    const ddl = this.#ddl;
    const holders = after.entities.flatMap((entity) =>
      entity.properties
        .filter(isFile)
        .flatMap(({ storage }) => (storage.kind === 'column' ? [[ddl.name(entity.table), ddl.name(storage.column)]] : [])),
    );
    const unused = holders.map(([table, column]) => ` and not exists (select 1 from ${table} as h where h.${column} = _file.id)`).join('');
    for (const entity of before.entities) {
      for (const source of before.properties(entity).filter(isFile)) {
        const successor = this.#matching.successor(this.#matching.of(entity), source);
        if (source.storage.kind !== 'column' || (successor && isFile(successor))) continue;
        this.rows.push(
          `delete from _file where id in (select ${this.old.column(source.storage.column)} ${this.old.from([entity])})${unused}`,
        );
      }
    }
  }

  #close(): void {
    const ddl = this.#ddl;
    const keys: string[] = [];
    const indexes: string[] = [];
    for (const table of this.#matching.after.tables) {
      const previous = this.#previous(table);
      for (const column of ddl.dialect.name === 'sqlite' ? [] : table.columns) {
        const existed = previous?.columns.some(({ name }) => name === column.name);
        if (!column.references || (existed && !this.setAside.has(column.references))) continue;
        if (existed) this.closing.push(ddl.dropForeignKey(table.name, column));
        keys.push(ddl.addForeignKey(table.name, column));
      }
      if (ddl.dialect.name !== 'mysql')
        indexes.push(...missing(table.indexes, previous?.indexes).map((index) => ddl.createIndex(table, index)));
      indexes.push(...missing(previous?.indexes ?? [], table.indexes).map((index) => ddl.dropIndex(table.name, index)));
    }
    this.closing.push(...ddl.dropTables([...this.setAside.values(), ...this.#pairTables.values()]), ...indexes, ...keys);
  }
}

function missing(wanted: readonly IndexSpec[], present: readonly IndexSpec[] = []): IndexSpec[] {
  return wanted.filter((index) => !present.some((other) => isDeepStrictEqual(index, other)));
}
