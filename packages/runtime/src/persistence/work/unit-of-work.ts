import type { Kysely } from 'kysely';
import type { Context } from '../../context.ts';
import { kyselyOn, type Row } from '../dialects/dialect.ts';
import type { Entity } from '../entities/entity.ts';
import { EntityState, instantiate } from '../entities/state.ts';
import type { StoredFile } from '../entities/stored-file.ts';
import { ValidationFailure, type Violation } from '../errors.ts';
import { enumId, isPossibleId, newId } from '../ids.ts';
import type { EntityClass } from '../model/definitions.ts';
import type { Schema } from '../model/schema.ts';
import type { SystemTables } from '../model/system-tables.ts';
import type { EntityType } from '../model/types.ts';
import type { Queries } from '../query/queries.ts';
import type { Query } from '../query/terms.ts';
import { insertRows, runUpdates, type BulkRows, type BulkWrite } from './bulk.ts';
import { Changes, differs } from './changes.ts';
import { markDeleted } from './deletion.ts';
import { Files } from './files.ts';
import { writeChanges } from './flush.ts';
import { claimOf, refusedClaims } from './identities.ts';
import { Loader } from './loader.ts';
import { findAll, findByKey, findMany, findOne, refreshAll } from './lookups.ts';
import type { StatementListener, Transaction } from './transaction.ts';
import { validateChanges, validateEntity } from './validation.ts';

const currentTime = (): Date => new Date();

/** Keeps data that is derived from rows in step with them, in the same transaction. */
export interface Watcher {
  /** Before these are written. It may read, but not flush. */
  flushing(pending: Iterable<Entity>): Promise<void>;
  inserted(type: EntityType, ids: readonly string[]): void;
  /** Before the commit, when everything is written. */
  flushed(): Promise<void>;
  ended(): void;
}

/** The entities of one request, task or test, and its transaction. */
export class UnitOfWork {
  readonly schema: Schema;
  readonly context: Context;
  /** Gives `created` and `modified`. */
  clock: () => Date = currentTime;
  watcher: Watcher | undefined;
  // These, and `files`, are for the persistence layer alone.
  readonly transaction: Transaction;
  readonly changes: Changes = new Changes(this);
  readonly loader: Loader = new Loader(this);
  #files: Files | undefined;

  readonly #queries: Queries;
  #kysely: Kysely<SystemTables> | undefined;
  #afterCommit: (() => void)[] = [];
  #bulkUpdates: BulkWrite[] = [];
  #writing: Promise<unknown> | undefined;
  #flushSuspended = 0;

  constructor(schema: Schema, context: Context, transaction: Transaction, queries: Queries) {
    this.schema = schema;
    this.context = context;
    this.transaction = transaction;
    this.#queries = queries;
  }

  get files(): Files {
    return (this.#files ??= new Files(this));
  }

  get onStatement(): StatementListener | undefined {
    return this.transaction.listener;
  }

  set onStatement(listener: StatementListener | undefined) {
    this.transaction.listener = listener;
  }

  /** Whether there is anything to write, or anything written since the last commit. */
  get dirty(): boolean {
    return (
      this.transaction.written || this.changes.edited.size > 0 || Boolean(this.#files?.dirty) || [...this.changes.pending].some(differs)
    );
  }

  /** An instance with only the defaults of its properties' types. */
  blank<E extends Entity>(entityClass: EntityClass<E>, id: string = newId()): E {
    const type = this.schema.type(entityClass);
    return instantiate(id, new EntityState(type, this, type.blank.slice())) as E;
  }

  /** Runs the model's defaults and constructors. */
  async initialize(entity: Entity): Promise<void> {
    const lineage: EntityType[] = [];
    for (let type: EntityType | undefined = entity.$type; type; type = type.parent) lineage.unshift(type);
    for (const { definition } of lineage) if (definition.defaults) await definition.defaults(this.context, entity);
    for (const { definition } of lineage) if (definition.construct) await definition.construct(this.context, entity);
  }

  async create<E extends Entity>(entityClass: EntityClass<E>): Promise<E> {
    const entity = this.blank(entityClass);
    await this.initialize(entity);
    return entity;
  }

  /** The next flush stores it, and every new entity that it holds. */
  save(entity: Entity): void {
    this.changes.save(entity);
  }

  delete(entity: Entity): Promise<void> {
    return markDeleted(entity);
  }

  get<E extends Entity>(entityClass: EntityClass<E>, id: string | null): Promise<E | null> {
    return id === null ? Promise.resolve(null) : findOne(this, entityClass, id);
  }

  /** Those that exist, in the order asked. */
  getMany<E extends Entity>(entityClass: EntityClass<E>, ids: readonly string[]): Promise<E[]> {
    return findMany(this, entityClass, ids);
  }

  /** The inverse of `$key()`. `joins` names references whose entities are wanted too. */
  getByKey<E extends Entity>(entityClass: EntityClass<E>, key: string, joins: readonly string[] = []): Promise<E | null> {
    return findByKey(this, entityClass, key, joins);
  }

  async enumValue<E extends Entity>(entityClass: EntityClass<E>, name: string): Promise<E> {
    const type = this.schema.type(entityClass);
    const ids = this.#queries.enumIds(type);
    const id = ids.get(name) ?? enumId(type.name, name);
    const known = this.loader.known(type.table);
    if (!known.has(id)) await this.loader.load(type.table, ids.values());
    const value = known.get(id);
    if (!value) throw new TypeError(`The database has no value '${name}' of ${type.name}.`);
    return value as E;
  }

  /** In the order of creation; the values of an enum as declared. */
  all<E extends Entity>(entityClass: EntityClass<E>): Promise<E[]> {
    return findAll(this, entityClass);
  }

  /** Flushes first. With one term the result holds its values, with several an array for each row. */
  select<T>(query: Query): Promise<T[]> {
    const run = (): Promise<T[]> => this.#queries.run(this, query) as Promise<T[]>;
    return this.#needsFlush ? this.flush().then(run) : run();
  }

  /** The number of a query's rows, up to its limit. */
  async count(query: Query): Promise<number> {
    if (this.#needsFlush) await this.flush();
    return this.#queries.count(this, query);
  }

  /** For the persistence layer alone: a compiled statement's rows, after a flush. */
  rows(sql: string, parameters: readonly unknown[]): Promise<Row[]> {
    return this.#needsFlush ? this.flush().then(() => this.transaction.rows(sql, parameters)) : this.transaction.rows(sql, parameters);
  }

  /** Deletes the entities of the query's first source, as `delete` would, and returns their number. */
  async remove(query: Query): Promise<number> {
    const entities = new Set(await this.select<Entity>({ ...query, select: undefined }));
    for (const entity of entities) await this.delete(entity);
    await this.flush();
    return entities.size;
  }

  /** Whether another entity, stored or saved in this unit, has this value in the id property. Writes nothing. */
  async isTaken(entity: Entity, key: unknown): Promise<boolean> {
    const { identity } = entity.$type;
    await this.changes.settle();
    return identity !== undefined && (await refusedClaims(this, [claimOf(entity, identity, key ?? null)])).length > 0;
  }

  /** The built-in rules and the invariants that it breaks; given a property, only those about it. */
  async validate(entity: Entity, property?: string): Promise<Violation[]> {
    if (!this.changes.isSettled) await this.changes.settle();
    return validateEntity(entity, property);
  }

  async file(id: string): Promise<StoredFile | null> {
    if (!isPossibleId(id)) return null;
    if (this.#needsFlush) await this.flush();
    const file = this.files.handle(id);
    await file?.info();
    return file?.$state.info ? file : null;
  }

  /**
   * Inserts rows without making entities of them, and without defaults, hooks or rules. `names` says what each row holds:
   * properties, `id`, `created` or `modified`. References are ids and collections arrays of ids, which must exist by the commit.
   */
  async bulkInsert(entityClass: EntityClass, names: readonly string[], rows: BulkRows): Promise<void> {
    if (this.changes.pending.size > 0) await writeChanges(this);
    this.#bulkUpdates.push(...(await insertRows(this, this.schema.type(entityClass), names, rows)));
  }

  flush(): Promise<void> {
    return this.#flush();
  }

  /** Validates what is new, changed or deleted, and stores it. The next statement starts a new transaction. */
  async commit(options: { validate?: boolean } = {}): Promise<void> {
    this.transaction.assertUsable();
    let checkedAt: number | undefined;
    if (options.validate !== false && (this.changes.undo.size > 0 || !this.changes.isSettled)) {
      await this.changes.settle();
      checkedAt = this.changes.revision;
      const violations = await validateChanges(this);
      if (violations.length > 0) throw new ValidationFailure(violations);
    }
    if (this.#needsFlush) await this.#flush(checkedAt);
    if (this.watcher) await this.watcher.flushed();
    if (this.#files) await this.#files.sweep();
    if (!this.transaction.isIdle) await this.transaction.end('commit');
    this.watcher?.ended();
    this.changes.committed();
    this.#files?.ended('commit');
    for (const callback of this.#afterCommit.splice(0)) callback();
  }

  /** Stored entities return to their last committed state. Those saved since are new again, and keep their values. */
  async rollback(): Promise<void> {
    await this.close();
    this.changes.rolledBack();
    this.#files?.ended('rollback');
  }

  /** Rolls back what is open in the database. */
  async close(): Promise<void> {
    if (this.#writing) await this.#writing;
    this.#afterCommit = [];
    this.#bulkUpdates = [];
    this.watcher?.ended();
    if (!this.transaction.isIdle) await this.transaction.end('rollback');
  }

  /** Flushes, and lets go of every entity, to keep memory flat in a long job. They are not validated, and must not be used again. */
  async forget(): Promise<void> {
    await this.flush();
    this.changes.undo.clear();
    this.loader.clear();
  }

  /** A unit with entities of its own in this transaction, for reading many rows. It is dropped, never committed or closed. */
  beside(): UnitOfWork {
    return new UnitOfWork(this.schema, this.context, this.transaction, this.#queries);
  }

  /** Reads again every entity that this transaction has not changed, to see what others have committed. */
  refresh(): Promise<void> {
    return refreshAll(this);
  }

  /** This unit's transaction, for the runtime's own tables. With `write`, the transaction is open before the first read. */
  async sql(options: { write?: boolean } = {}): Promise<Kysely<SystemTables>> {
    if (options.write) await this.transaction.begin();
    return (this.#kysely ??= kyselyOn(this.transaction.driver.dialect, this.transaction.asKyselyDriver()));
  }

  /** Waits for every other unit that has called this, in any instance, to end its transaction. */
  async exclusive(): Promise<void> {
    await this.transaction.run('update _schema set format = format', []);
  }

  afterCommit(callback: () => void): void {
    this.#afterCommit.push(callback);
  }

  /** Runs model code that explains why a flush failed, so its queries must not flush. */
  async withoutFlush<T>(action: () => Promise<T>): Promise<T> {
    this.#flushSuspended++;
    try {
      return await action();
    } finally {
      this.#flushSuspended--;
    }
  }

  /** Keeps the statements of flushes that overlap in order. */
  inTurn(write: () => Promise<void>): Promise<void> {
    const done = this.#writing ? this.#writing.then(write) : write();
    const turn: Promise<unknown> = done.catch(() => undefined).then(() => this.#writing === turn && (this.#writing = undefined));
    this.#writing = turn;
    return done;
  }

  get #needsFlush(): boolean {
    const { pending, edited } = this.changes;
    return (
      pending.size > 0 || edited.size > 0 || this.#writing !== undefined || this.#bulkUpdates.length > 0 || Boolean(this.#files?.dirty)
    );
  }

  async #flush(checkedAt?: number): Promise<void> {
    if (this.#flushSuspended > 0) return;
    this.transaction.assertUsable();
    if (this.#bulkUpdates.length > 0) await runUpdates(this, this.#bulkUpdates.splice(0));
    await writeChanges(this, checkedAt);
  }
}
