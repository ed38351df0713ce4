import type { Connection, Row } from '../dialects/dialect.ts';
import type { Ddl } from './ddl.ts';
import type { Survivor } from './matching.ts';
import type { EntityRecord, Model, PropertyRecord } from './record.ts';

/** SQL that reads the rows from before a migration. */
export class OldRows {
  readonly ddl: Ddl;
  readonly #model: Model;
  readonly #setAside: ReadonlyMap<string, string>;

  /** `setAside` gives the present names of tables that have made way for new ones. */
  constructor(ddl: Ddl, model: Model, setAside: ReadonlyMap<string, string> = new Map()) {
    this.ddl = ddl;
    this.#model = model;
    this.#setAside = setAside;
  }

  column(name: string): string {
    return `t.${this.ddl.name(name)}`;
  }

  /** `from … where …` for the rows, as `t`, of exactly these entities, which share a table. */
  from(entities: readonly EntityRecord[]): string {
    const table = entities[0]?.table ?? '';
    return `from ${this.#table(table)} as t where ${this.isOneOf(entities, 't.')}`;
  }

  isOneOf(entities: readonly EntityRecord[], prefix = ''): string {
    const all = this.#model.inTable(entities[0]?.table ?? '').length === entities.length;
    return all ? '1 = 1' : `${prefix}_type in (${entities.map((entity) => this.ddl.value(entity.name)).join(', ')})`;
  }

  /** `from … where …` for the rows of survivors that stay: not those of enum values that go. */
  staying(survivors: readonly Survivor[]): string {
    const gone = survivors.flatMap(({ ids }) => [...ids].filter(([, to]) => to === null).map(([id]) => this.ddl.value(id)));
    return this.from(survivors.map((survivor) => survivor.before)) + (gone.length > 0 ? ` and t.id not in (${gone.join(', ')})` : '');
  }

  /** Not `in`: given two of those on a link table, SQLite tries every combination. */
  isStaying(id: string, survivors: readonly Survivor[]): string {
    return survivors.length > 0 ? `exists (select 1 ${this.staying(survivors)} and t.id = ${id})` : '1 = 0';
  }

  /** The id that a row has afterwards. */
  newId(id: string, survivors: readonly Survivor[]): string {
    const cases = survivors.flatMap(({ ids }) =>
      [...ids].flatMap(([from, to]) => (to ? [`when ${this.ddl.value(from)} then ${this.ddl.value(to)}`] : [])),
    );
    return cases.length > 0 ? `case ${id} ${cases.join(' ')} else ${id} end` : id;
  }

  /** A relation as a table `p` of `owner`, `item`, `place` and `other_place`, however it was stored. */
  pairs(property: PropertyRecord): string {
    const { storage } = property;
    if (storage.kind === 'none') throw new TypeError(`${property.name} was not stored.`);
    const place = (name: string | undefined): string => (name ? `coalesce(${this.column(name)}, 0)` : '0');
    const select = (table: string, owner: string, item: string, own: string | undefined, other: string | undefined): string =>
      `(select ${this.column(owner)} as owner, ${this.column(item)} as item, ${place(own)} as place, ${place(other)} as other_place ` +
      `from ${this.#table(table)} as t where ${this.column(owner)} is not null and ${this.column(item)} is not null) as p`;
    if (storage.kind === 'column')
      return select(this.#model.entity(property.owner)?.table ?? '', 'id', storage.column, undefined, storage.position);
    if (storage.kind === 'inverse') return select(storage.table, storage.column, 'id', storage.position, undefined);
    return select(storage.table, storage.owner, storage.item, storage.position, storage.writes ? storage.otherPosition : 'position');
  }

  /** The id and the value of each row that stays, a page at a time. */
  async *values(connection: Connection, survivor: Survivor, column: string): AsyncGenerator<Row[]> {
    for (let last = ''; ;) {
      const select = `select t.id, ${this.column(column)} ${this.staying([survivor])}`;
      const rows = await connection.rows(`${select} and t.id > ${this.ddl.value(last)} order by t.id limit 2000`, []);
      if (rows.length === 0) return;
      last = String(rows.at(-1)?.[0]);
      yield rows;
    }
  }

  #table(name: string): string {
    return this.ddl.name(this.#setAside.get(name) ?? name);
  }
}
