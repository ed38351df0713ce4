import type { Dialect } from '../dialects/dialect.ts';
import { literal } from '../dialects/literals.ts';
import type { SqlValue } from '../model/codecs.ts';
import { constraintName, type ColumnSpec, type IndexSpec, type TableSpec } from '../model/tables.ts';

/** Writes the statements that make and change tables, as plain text so that a plan can be printed. */
export class Ddl {
  readonly dialect: Dialect;

  constructor(dialect: Dialect) {
    this.dialect = dialect;
  }

  /** The names of tables and columns hold only letters, digits and underscores. */
  name(name: string): string {
    return this.dialect.name === 'mysql' ? `\`${name}\`` : `"${name}"`;
  }

  names(names: readonly string[]): string {
    return names.map((name) => this.name(name)).join(', ');
  }

  value(value: SqlValue): string {
    return literal(this.dialect.name, value);
  }

  /** Without indexes, and on a server without foreign keys: those follow once all tables are there. */
  createTable(table: TableSpec): string {
    const named = this.dialect.name === 'postgres' ? `constraint ${this.#primaryKeyName(table.name)} ` : '';
    const parts = [...table.columns.map((column) => this.#column(column)), `${named}primary key (${this.names(table.primaryKey)})`];
    const clustered = this.dialect.name === 'sqlite' && !table.columns.some((column) => column.kind === 'blob');
    return `create table ${this.name(table.name)} (\n  ${parts.join(',\n  ')}\n)${clustered ? ' without rowid' : ''}`;
  }

  addColumn(table: string, column: ColumnSpec): string {
    return `alter table ${this.name(table)} add column ${this.#column(column)}`;
  }

  dropColumn(table: string, column: ColumnSpec): string {
    return `alter table ${this.name(table)} drop column ${this.name(column.name)}`;
  }

  /** On PostgreSQL the name of the primary key must make way too. */
  renameTable(from: string, to: string): string[] {
    const key = this.dialect.name === 'postgres' ? [`alter index ${this.#primaryKeyName(from)} rename to ${this.#primaryKeyName(to)}`] : [];
    return [`alter table ${this.name(from)} rename to ${this.name(to)}`, ...key];
  }

  /** PostgreSQL drops tables that refer to each other only together. */
  dropTables(names: readonly string[]): string[] {
    if (this.dialect.name === 'postgres' && names.length > 0) return [`drop table ${this.names(names)}`];
    return names.map((name) => `drop table ${this.name(name)}`);
  }

  indexName(table: string, index: IndexSpec): string {
    return constraintName(index.unique ? 'ux' : 'ix', table, index.columns);
  }

  createIndex(table: TableSpec, index: IndexSpec): string {
    // Queries put nulls first, and PostgreSQL uses an index for that only if it does too.
    const nullsFirst = (name: string): boolean =>
      this.dialect.name === 'postgres' && !table.columns.some((column) => column.name === name && column.required);
    const columns = index.columns.map((name) => this.name(name) + (nullsFirst(name) ? ' nulls first' : '')).join(', ');
    return `create ${index.unique ? 'unique ' : ''}index ${this.name(this.indexName(table.name, index))} on ${this.name(table.name)} (${columns})`;
  }

  dropIndex(table: string, index: IndexSpec): string {
    return `drop index ${this.name(this.indexName(table, index))}${this.dialect.name === 'mysql' ? ` on ${this.name(table)}` : ''}`;
  }

  foreignKeyName(table: string, column: ColumnSpec): string {
    return constraintName('fk', table, [column.name]);
  }

  addForeignKey(table: string, column: ColumnSpec): string {
    const constraint = `constraint ${this.name(this.foreignKeyName(table, column))} foreign key (${this.name(column.name)})`;
    return `alter table ${this.name(table)} add ${constraint} ${this.#references(column)}`;
  }

  dropForeignKey(table: string, column: ColumnSpec): string {
    const kind = this.dialect.name === 'mysql' ? 'foreign key' : 'constraint';
    return `alter table ${this.name(table)} drop ${kind} ${this.name(this.foreignKeyName(table, column))}`;
  }

  #primaryKeyName(table: string): string {
    return this.name(constraintName('pk', table, []));
  }

  #column(column: ColumnSpec): string {
    const key = column.references && this.dialect.name === 'sqlite' ? ` ${this.#references(column)}` : '';
    return `${this.name(column.name)} ${this.dialect.columnTypes[column.kind]}${column.required ? ' not null' : ''}${key}`;
  }

  #references(column: ColumnSpec): string {
    return `references ${this.name(column.references ?? '')} (id)${this.dialect.defersKeys ? ' deferrable initially deferred' : ''}`;
  }
}
