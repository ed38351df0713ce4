import type { Query, Term } from './terms.ts';

/** As much of a value as its query's SQL depends on. */
export type ValueKind = 'null' | 'ascii' | 'text' | 'integer' | 'fraction' | 'boolean' | 'date' | 'entity' | 'empty' | 'array';

export function kindOf(value: unknown): ValueKind {
  if (value === null || value === undefined) return 'null';
  if (typeof value === 'string') return /[^ -~]/.test(value) ? 'text' : 'ascii';
  if (typeof value === 'number') return Number.isSafeInteger(value) ? 'integer' : 'fraction';
  if (typeof value === 'boolean') return 'boolean';
  if (Array.isArray(value)) return value.some((item) => item !== null) ? 'array' : 'empty';
  return value instanceof Date ? 'date' : 'entity';
}

/** A query split into its values and the rest. Queries with the same `key` have the same SQL. */
export class Shape {
  key = '';
  /** The terms that hold values, and the queries that have a limit or an offset, each once. */
  readonly holders: (Term | Query)[] = [];
  #grouped = false;

  constructor(query: Query) {
    this.#query(query);
  }

  /** PostgreSQL matches a selected term with a grouped one only if they have the same parameters, so there equal values are one. */
  indexOf(holder: Term | Query): number {
    if (!this.#grouped || !('value' in holder)) return this.holders.indexOf(holder);
    return this.holders.findIndex((other) => 'value' in other && Object.is(other.value, holder.value));
  }

  #hold(holder: Term | Query): void {
    const index = this.indexOf(holder);
    this.key += index < 0 ? this.holders.push(holder) - 1 : index;
  }

  #query(query: Query): void {
    if (query.groupBy?.length) this.#grouped = true;
    this.key += query.distinct ? '{distinct ' : '{';
    for (const alias in query.from) this.key += `${alias}:${query.from[alias]?.$definition.name},`;
    for (const join of query.joins ?? [])
      this.#terms(`${join.left ? 'left' : join.right ? 'right' : 'join'} ${join.alias}`, join.on ? [join.path, join.on] : [join.path]);
    if (query.select) this.#terms('select', query.select);
    if (query.reads) this.key += `reads(${query.reads.join()})`;
    if (query.where) this.#terms('where', [query.where]);
    if (query.groupBy) this.#terms('group', query.groupBy);
    if (query.having) this.#terms('having', [query.having]);
    for (const { term, descending } of query.orderBy ?? []) this.#terms(descending ? 'desc' : 'asc', [term]);
    if (isPaged(query)) this.#hold(query);
    this.key += '}';
  }

  #terms(head: string, terms: readonly Term[]): void {
    this.key += `${head}(`;
    for (const term of terms) this.#term(term);
    this.key += ')';
  }

  #term(term: Term): void {
    switch (term.kind) {
      case 'path':
        this.key += `@${term.path},`;
        return;
      case 'value':
        this.#hold(term);
        this.key += `?${kindOf(term.value)},`;
        return;
      case 'binary':
        return this.#terms(term.operator, [term.left, term.right]);
      case 'unary':
        return this.#terms(term.operator, [term.operand]);
      case 'call':
        return this.#terms(`${term.distinct ? '!' : '#'}${term.name}`, term.args);
      case 'list':
        return this.#terms('list', term.items);
      case 'subquery':
        return this.#query(term.query);
    }
  }
}

export function isPaged(query: Query): boolean {
  return typeof query.limit === 'number' || typeof query.offset === 'number';
}
