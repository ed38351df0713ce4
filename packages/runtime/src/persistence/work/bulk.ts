import { sql } from 'kysely';
import { digest, isDigest } from '../../values/secrets.ts';
import type { DialectName } from '../dialects/dialect.ts';
import { literal } from '../dialects/literals.ts';
import { dialectNamed } from '../dialects/open.ts';
import { identifiers, Statements } from '../dialects/statements.ts';
import { ValidationFailure } from '../errors.ts';
import { newId, nextPosition } from '../ids.ts';
import { instant, type SqlValue } from '../model/codecs.ts';
import { isFile, propertyOf, type EntityType, type Property } from '../model/types.ts';
import { linkColumns } from './link-writer.ts';
import { insertColumns } from './row-writer.ts';
import type { UnitOfWork } from './unit-of-work.ts';

export type BulkRows = readonly (readonly unknown[])[];

/** Rows one after the other in `values`. In an update, each ends with the id of the row to change. */
export interface BulkWrite {
  readonly table: string;
  readonly columns: readonly string[];
  readonly values: SqlValue[];
}

const builtIn = ['id', 'created', 'modified'];

/** The writes that store these rows. Updates fill the columns of other rows, so they wait until those are there. */
function plan(
  type: EntityType,
  names: readonly string[],
  rows: BulkRows,
  now: Date,
  position: () => number,
): { inserts: BulkWrite[]; updates: BulkWrite[]; ids: string[] } {
  const given = names.map((name) => (builtIn.includes(name) ? undefined : propertyOf(type, name)));
  const [idAt = -1, createdAt = -1, modifiedAt = -1] = builtIn.map((name) => names.indexOf(name));
  const cells = type.columns.map((property) => ({
    at: given.indexOf(property),
    encode: property.codec.encode,
    blank: property.codec.encode(property.codec.blank),
    positioned: property.storage.kind === 'column' && property.storage.position !== undefined,
  }));
  const stamp = instant.encode(now);
  const { polymorphic } = type.table;
  const ids: string[] = [];
  const values: SqlValue[] = [];
  for (const row of rows) {
    const id = idAt < 0 ? newId() : (row[idAt] as string);
    const created = createdAt < 0 ? stamp : instant.encode(row[createdAt]);
    ids.push(id);
    values.push(id, 1, created, modifiedAt < 0 || row[modifiedAt] === row[createdAt] ? created : instant.encode(row[modifiedAt]));
    if (polymorphic) values.push(type.name);
    for (const { at, encode, blank, positioned } of cells) {
      values.push(at < 0 ? blank : encode(row[at]));
      if (positioned) values.push(null);
    }
  }

  const inserts: BulkWrite[] = [{ table: type.table.name, columns: insertColumns(type), values }];
  const updates: BulkWrite[] = [];
  given.forEach((property, at) => {
    const write = property && relationWrite(property, ids, (index) => rows[index]?.[at], position);
    if (write) (property.storage.kind === 'link' ? inserts : updates).push(write);
  });
  return { inserts, updates, ids };
}

/** What a relation needs outside the entity's own row. */
function relationWrite(
  property: Property,
  ids: readonly string[],
  held: (index: number) => unknown,
  position: () => number,
): BulkWrite | undefined {
  const { storage } = property;
  const symmetric = property.inverseProperty === property;
  const values: SqlValue[] = [];
  const each = (add: (owner: string, item: string) => void): void =>
    ids.forEach((owner, index) => {
      const items = [held(index) ?? []].flat() as string[];
      for (const item of property.type === 'List' && storage.kind === 'link' && storage.writes ? items : new Set(items)) add(owner, item);
    });
  if (storage.kind === 'link') {
    const columns = storage.writes ? linkColumns(storage) : [storage.owner, storage.item, storage.position, 'position'];
    each((owner, item) => {
      const at = position();
      values.push(owner, item, at);
      if (columns.length > 3) values.push(at);
      if (symmetric && owner !== item) values.push(item, owner, position());
    });
    return { table: storage.table, columns, values };
  }
  if (storage.kind === 'none' || (storage.kind === 'column' && !symmetric)) return undefined;
  each((owner, item) => (storage.position ? values.push(owner, position(), item) : values.push(owner, item)));
  const table = storage.kind === 'inverse' ? storage.table : property.owner.table.name;
  return { table, columns: storage.position ? [storage.column, storage.position] : [storage.column], values };
}

/** Equal secrets share a digest, since each takes a tenth of a second. */
async function withDigests(type: EntityType, names: readonly string[], rows: BulkRows): Promise<BulkRows> {
  const places = names.flatMap((name, at) => (type.properties.get(name)?.type === 'Secret' ? [at] : []));
  const secrets = new Set(places.flatMap((at) => rows.map((row) => row[at] as string | null)));
  const plain = [...secrets].filter((secret) => secret && !isDigest(secret));
  if (plain.length === 0) return rows;
  const digests = new Map<unknown, string>(await Promise.all(plain.map(async (secret) => [secret, await digest(secret)] as const)));
  return rows.map((row) => row.map((value, at) => (places.includes(at) ? (digests.get(value) ?? value) : value)));
}

/** Returns the updates that are still to be run. */
export async function insertRows(work: UnitOfWork, type: EntityType, names: readonly string[], rows: BulkRows): Promise<BulkWrite[]> {
  const { transaction, files } = work;
  const { inserts, updates, ids } = plan(type, names, await withDigests(type, names, rows), work.clock(), nextPosition);
  work.watcher?.inserted(type, ids);
  for (const property of type.columns.filter(isFile)) for (const row of rows) files.keep(row[names.indexOf(property.name)]);
  const checksAtOnce = !transaction.driver.dialect.defersKeys;
  if (checksAtOnce) await transaction.run('set @checks = @@foreign_key_checks, foreign_key_checks = 0', []);
  const writer = await transaction.begin();
  try {
    await files.flush();
    for (const { table, columns, values } of inserts) await transaction.insert(table, columns, values);
  } catch (error) {
    const kind = transaction.driver.classify(error);
    const property = kind === 'duplicate' ? type.identity?.name : kind === 'duplicate-id' ? 'id' : undefined;
    const failure = property
      ? new ValidationFailure([{ message: `Two ${type.name} records have the same ${property}.`, properties: [property] }])
      : error;
    transaction.fail(failure);
    throw failure;
  } finally {
    if (checksAtOnce) await writer.run('set foreign_key_checks = @checks', []);
  }
  return updates;
}

function* rowsOf({ values }: BulkWrite, width: number): Generator<SqlValue[]> {
  for (let start = 0; start < values.length; start += width) yield values.slice(start, start + width);
}

export async function runUpdates(work: UnitOfWork, updates: readonly BulkWrite[]): Promise<void> {
  for (const update of updates) {
    const text = work.transaction.statements.update(update.table, update.columns, ['id']);
    for (const row of rowsOf(update, update.columns.length + 1)) await work.transaction.run(text, row);
  }
}

/** Writes as a script what `bulkInsert` would store. The same rows give the same text, if they have ids and their secrets are digests. */
export class SqlScript {
  readonly #statements: Statements;
  readonly #now: Date;
  readonly #updates: BulkWrite[] = [];
  #position = 0;

  /** `now` is the time of creation of rows that give none. */
  constructor(dialect: DialectName, now: Date = new Date()) {
    this.#statements = new Statements(dialectNamed(dialect));
    this.#now = now;
  }

  start(): string {
    return this.#statements.dialect.name === 'mysql' ? 'set names utf8mb4;\nset foreign_key_checks = 0;\nbegin;\n' : 'begin;\n';
  }

  insert(type: EntityType, names: readonly string[], rows: BulkRows): string {
    const { inserts, updates } = plan(type, names, rows, this.#now, () => ++this.#position);
    this.#updates.push(...updates);
    let text = '';
    for (const write of inserts) {
      const head = this.#statements.compile(sql`insert into ${sql.id(write.table)} (${identifiers(write.columns)}) values`).sql;
      const tuples = [...rowsOf(write, write.columns.length)].map((row) => `(${row.map((value) => this.#literal(value)).join(', ')})`);
      for (let start = 0; start < tuples.length; start += 200) text += `${head}\n${tuples.slice(start, start + 200).join(',\n')};\n`;
    }
    return text;
  }

  end(): string {
    const updates = this.#updates.splice(0).flatMap((update) => {
      const template = this.#statements.update(update.table, update.columns, ['id']);
      return [...rowsOf(update, update.columns.length + 1)].map(
        (row) => `${template.replace(/\?|\$\d+/g, () => this.#literal(row.shift() ?? null))};\n`,
      );
    });
    return `${updates.join('')}commit;\n${this.#statements.dialect.name === 'mysql' ? 'set foreign_key_checks = 1;\n' : ''}`;
  }

  #literal(value: SqlValue): string {
    return literal(this.#statements.dialect.name, value);
  }
}
