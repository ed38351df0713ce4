import { sql, type CompiledQuery, type Kysely } from 'kysely';
import type { SystemTables } from '../model/system-tables.ts';
import { isCollection, targetOf, type EntityType, type Table } from '../model/types.ts';
import { kyselyOn, type Dialect, type Sql } from './dialect.ts';

/** A place for a parameter that is given when the statement runs. */
export const parameter: Sql = sql`${null}`;

export const identifiers = (names: readonly string[]): Sql => sql.join(names.map((name) => sql.id(name)));

/** Remembers a limited number of things that are costly to make. */
export class Cache<T> {
  readonly #entries = new Map<string, T>();

  get(key: string, make: () => T): T {
    let entry = this.#entries.get(key);
    if (entry === undefined) {
      if (this.#entries.size >= 5000) this.#entries.clear();
      this.#entries.set(key, (entry = make()));
    }
    return entry;
  }
}

/** Compiles each statement once. */
export class Statements {
  readonly dialect: Dialect;
  readonly kysely: Kysely<SystemTables>;
  readonly #texts = new Cache<string>();

  constructor(dialect: Dialect) {
    this.dialect = dialect;
    this.kysely = kyselyOn(dialect);
  }

  compile(statement: Sql): CompiledQuery {
    return statement.compile(this.kysely);
  }

  text(key: string, build: () => Sql): string {
    return this.#texts.get(key, () => this.compile(build()).sql);
  }

  /** Whether a column's value is in a list given as a parameter. */
  among(...column: string[]): Sql {
    return this.dialect.among(sql.id(...column), parameter);
  }

  insert(table: string, columns: readonly string[], rows: number): string {
    return this.text(`insert ${rows} ${table} ${columns.join()}`, () => {
      const row = sql`(${sql.join(columns.map(() => parameter))})`;
      return sql`insert into ${sql.id(table)} (${identifiers(columns)}) values ${sql.join(Array<Sql>(rows).fill(row))}`;
    });
  }

  /** Its parameters are the values of `columns`, then those of `where`. */
  update(table: string, columns: readonly string[], where: readonly string[]): string {
    const equal = (name: string): Sql => sql`${sql.id(name)} = ${parameter}`;
    return this.text(
      `update ${table} ${columns.join()} ${where.join()}`,
      () => sql`update ${sql.id(table)} set ${sql.join(columns.map(equal))} where ${sql.join(where.map(equal), sql` and `)}`,
    );
  }

  /** Its parameters are the value, then a list of ids. */
  fill(table: string, column: string): string {
    return this.text(
      `fill ${table} ${column}`,
      () => sql`update ${sql.id(table)} set ${sql.id(column)} = ${parameter} where ${this.among('id')}`,
    );
  }

  /** Its parameter is a list of values of `among`. */
  clear(table: string, column: string, among: string): string {
    return this.text(
      `clear ${table} ${column} ${among}`,
      () => sql`update ${sql.id(table)} set ${sql.id(column)} = null where ${this.among(among)}`,
    );
  }

  /** Its parameters are a list of values of `among`, then the value of `equal`. */
  delete(table: string, among: string, equal?: string): string {
    return this.text(`delete ${table} ${among} ${equal}`, () => {
      const also = equal ? sql` and ${sql.id(equal)} = ${parameter}` : sql``;
      return sql`delete from ${sql.id(table)} where ${this.among(among)}${also}`;
    });
  }
}

/** The columns from which the loader makes an entity. */
export function entityColumns(table: Table, alias: string): Sql[] {
  const fixed = ['id', 'version', 'created', 'modified', ...(table.polymorphic ? ['_type'] : [])];
  const properties = table.selected.map(({ storage }) => (storage.kind === 'column' ? sql.id(alias, storage.column) : undefined));
  return [
    ...fixed.map((name) => sql.id(alias, name)),
    ...table.selected.map((property, index) => properties[index] ?? inverseId(property, sql.id(alias, 'id'))),
  ];
}

/** The number of `entityColumns`. */
export function widthOf(table: Table): number {
  return (table.polymorphic ? 5 : 4) + table.selected.length;
}

/** The side of a one-to-one relation that has no column finds its id in the other's. */
export function inverseId(property: Table['selected'][number], owner: Sql): Sql {
  const { storage } = property;
  if (storage.kind !== 'inverse' || isCollection(property))
    throw new TypeError(`${property.name} is not the far side of a one-to-one relation.`);
  const conditions = [sql`${sql.id('other', storage.column)} = ${owner}`, ...typeFilter(targetOf(property), 'other')];
  return sql`(select min(other.id) from ${sql.id(storage.table)} as other where ${sql.join(conditions, sql` and `)})`;
}

/** The condition, if any is needed, that a row of its table is of this type. */
export function typeFilter(type: EntityType, alias: string): Sql[] {
  return type.parent ? [sql`${sql.id(alias, '_type')} in (${sql.join(type.family.map((member) => sql.lit(member.name)))})`] : [];
}
