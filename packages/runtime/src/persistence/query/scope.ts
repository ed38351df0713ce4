import { sql } from 'kysely';
import type { Sql } from '../dialects/dialect.ts';
import { inverseId, typeFilter } from '../dialects/statements.ts';
import type { ValueType } from '../model/definitions.ts';
import { isCollection, isStored, targetOf, type EntityType, type Property } from '../model/types.ts';

/** A term as SQL. An entity is its id. */
export interface Typed {
  readonly sql: Sql;
  readonly type: ValueType | 'Reference' | 'Other';
  readonly entity?: EntityType;
  /** Set where the entity's row is in the query. */
  readonly source?: Source;
  /** Brings the entity's row into the query. */
  readonly join?: () => Source;
  readonly neverNull?: boolean;
}

/** A table under an alias. */
export interface Source {
  readonly alias: string;
  readonly type: EntityType;
  readonly scope: Scope;
  /** Whether a row of the query may have none of it. */
  optional: boolean;
  /** Set where it is joined as a collection's item: what orders the items. */
  position?: Sql;
}

export interface CollectionPath {
  readonly owner: Sql;
  readonly property: Property;
}

/** The tables of one select, and the meaning of its paths. */
export class Scope {
  /** The parts of the `from` clause. */
  readonly tables: Sql[] = [];
  readonly conditions: Sql[] = [];
  /** The sources that together tell one row from another. */
  readonly distinguishing: Source[] = [];
  aggregates = false;
  /** Within the condition of a join no more joins can be added, so paths become subqueries. */
  inJoinCondition = false;
  readonly #parent: Scope | undefined;
  readonly #aliases = new Map<string, Source>();
  readonly #joined = new Map<string, Source>();
  readonly #counter: { next: number };

  constructor(parent?: Scope) {
    this.#parent = parent;
    this.#counter = parent ? parent.#counter : { next: 0 };
  }

  from(name: string, type: EntityType): void {
    const source = this.#source(type, false);
    // Not `cross join`, by which SQLite would keep the tables in this order.
    this.tables.push(this.tables.length === 0 ? tableOf(source) : sql`join ${tableOf(source)} on 1 = 1`);
    this.conditions.push(...typeFilter(type, source.alias));
    this.distinguishing.push(source);
    this.#aliases.set(name, source);
  }

  join(name: string, path: string, side: 'inner' | 'left' | 'right', on?: () => Sql): void {
    const found = this.resolve(path);
    const type = 'property' in found ? targetOf(found.property) : found.entity;
    if (!type) throw new TypeError(`Cannot join ${path}, which holds no entities.`);
    const source = this.#source(type, side === 'left');
    this.#aliases.set(name, source);
    this.inJoinCondition = true;
    const conditions = on ? [on()] : [];
    this.inJoinCondition = false;
    if (side !== 'right') return this.#add(source, found, conditions);

    // What chose the rows so far now only decides which of them match.
    for (const other of [...this.#aliases.values(), ...this.#joined.values()]) other.optional = other !== source;
    const id = sql.id(source.alias, 'id');
    const match = 'property' in found ? sql`${id} in ${this.items(found)}` : sql`${id} = ${found.sql}`;
    this.tables.push(sql`right join ${tableOf(source)} on ${sql.join([match, ...this.conditions.splice(0), ...conditions], sql` and `)}`);
    this.conditions.push(...typeFilter(type, source.alias));
    this.distinguishing.push(source);
  }

  /** The ids of a collection's items, as a subquery. */
  items({ owner, property }: CollectionPath, select: (item: Sql) => Sql = (item) => item): Sql {
    const { storage } = property;
    const alias = this.#alias();
    if (storage.kind === 'link') {
      const filter = sql`${sql.id(alias, storage.owner)} = ${owner}`;
      return sql`(select ${select(sql.id(alias, storage.item))} from ${sql.id(storage.table)} as ${sql.id(alias)} where ${filter})`;
    }
    if (storage.kind !== 'inverse') throw new TypeError(`${property.name} is not a stored collection.`);
    const conditions = sql.join([sql`${sql.id(alias, storage.column)} = ${owner}`, ...typeFilter(targetOf(property), alias)], sql` and `);
    return sql`(select ${select(sql.id(alias, 'id'))} from ${sql.id(storage.table)} as ${sql.id(alias)} where ${conditions})`;
  }

  resolve(path: string): Typed | CollectionPath {
    const [first = '', ...rest] = path.split('.');
    const named = this.#find(first);
    const start = named ?? this.distinguishing[0];
    if (!start) throw new TypeError(`The query has no alias '${first}'.`);
    let current: Typed | CollectionPath = entityAt(start);
    let reached = start.alias;
    for (const name of named ? rest : [first, ...rest]) {
      if ('property' in current) {
        if (name === 'size' || name === 'length') return { sql: this.items(current, () => sql`count(*)`), type: 'Int' };
        current = entityAt(this.#follow(reached, current, targetOf(current.property)));
      }
      reached += `.${name}`;
      current = this.#step(current, name, reached, start.scope);
    }
    return current;
  }

  #step(from: Typed, name: string, key: string, home: Scope): Typed | CollectionPath {
    const type = from.entity;
    if (!type) throw new TypeError(`A query cannot read '${name}' of a ${from.type}.`);
    const column = (read: (alias: string) => Sql): Sql => {
      const source = from.source ?? (this.inJoinCondition || home.inJoinCondition ? undefined : from.join?.());
      if (source) return read(source.alias);
      const alias = this.#alias();
      return sql`(select ${read(alias)} from ${sql.id(type.table.name)} as ${sql.id(alias)} where ${sql.id(alias, 'id')} = ${from.sql})`;
    };
    // As in HQL, a property of a subtype can be read through the supertype.
    const property = type.family.map((member) => member.properties.get(name)).find((found) => found !== undefined);
    if (!property) {
      if (name === 'id') return { sql: from.sql, type: 'UUID', neverNull: from.neverNull };
      if (name === 'version') return { sql: column((alias) => sql.id(alias, name)), type: 'Int' };
      if (name === 'created' || name === 'modified') return { sql: column((alias) => sql.id(alias, name)), type: 'DateTime' };
      if (name !== 'class') throw new TypeError(`${type.name} has no property '${name}'.`);
      if (type.table.polymorphic) return { sql: column((alias) => sql.id(alias, '_type')), type: 'String' };
      return { sql: sql`(case when ${from.sql} is not null then ${sql.lit(type.name)} end)`, type: 'String' };
    }
    const { storage } = property;
    if (!isStored(property)) throw new TypeError(`${type.name}.${name} is not stored, so a query cannot use it.`);
    if (isCollection(property)) return { owner: from.sql, property };
    const value = storage.kind === 'column' ? column((alias) => sql.id(alias, storage.column)) : inverseId(property, from.sql);
    const target = property.targetType;
    if (!target) return { sql: value, type: property.type as ValueType };
    const link = storage.kind === 'column' ? { sql: value, type: 'Reference' as const } : { owner: from.sql, property };
    return { sql: value, type: 'Reference', entity: target, join: () => (from.source?.scope ?? home).#follow(key, link, target) };
  }

  /** A path is joined once, however often it is used. */
  #follow(key: string, link: Typed | CollectionPath, type: EntityType): Source {
    let source = this.#joined.get(key);
    if (!source) {
      this.#joined.set(key, (source = this.#source(type, true)));
      this.#add(source, link, []);
    }
    return source;
  }

  #add(source: Source, link: Typed | CollectionPath, extra: readonly Sql[]): void {
    const join = sql.raw(source.optional ? 'left join' : 'join');
    const id = sql.id(source.alias, 'id');
    const on = (first: Sql): Sql => sql.join([first, ...typeFilter(source.type, source.alias), ...extra], sql` and `);
    if (!('property' in link)) return void this.tables.push(sql`${join} ${tableOf(source)} on ${on(sql`${id} = ${link.sql}`)}`);

    const { storage } = link.property;
    if (isCollection(link.property)) this.distinguishing.push(source);
    if (storage.kind === 'inverse' && storage.position) source.position = sql.id(source.alias, storage.position);
    if (storage.kind === 'inverse')
      this.tables.push(sql`${join} ${tableOf(source)} on ${on(sql`${sql.id(source.alias, storage.column)} = ${link.owner}`)}`);
    if (storage.kind !== 'link') return;
    const alias = this.#alias();
    source.position = sql.id(alias, storage.position);
    const links = sql`${sql.id(storage.table)} as ${sql.id(alias)}`;
    const [owned, item] = [sql`${sql.id(alias, storage.owner)} = ${link.owner}`, sql`${id} = ${sql.id(alias, storage.item)}`];
    // Joined one after the other, each link whose item fails the condition would leave a row.
    if (source.optional && extra.length > 0) this.tables.push(sql`left join (${links} join ${tableOf(source)} on ${item}) on ${on(owned)}`);
    else this.tables.push(sql`${join} ${links} on ${owned} ${join} ${tableOf(source)} on ${on(item)}`);
  }

  #find(name: string): Source | undefined {
    return this.#aliases.get(name) ?? (this.#parent ? this.#parent.#find(name) : undefined);
  }

  #alias(): string {
    return `t${this.#counter.next++}`;
  }

  #source(type: EntityType, optional: boolean): Source {
    return { alias: this.#alias(), type, scope: this, optional };
  }
}

function tableOf(source: Source): Sql {
  return sql`${sql.id(source.type.table.name)} as ${sql.id(source.alias)}`;
}

export function entityAt(source: Source): Typed {
  return { sql: sql.id(source.alias, 'id'), type: 'Reference', entity: source.type, source, neverNull: !source.optional };
}
