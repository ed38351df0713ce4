import { sql } from 'kysely';
import type { Dialect, Sql } from '../dialects/dialect.ts';
import { codecs, type SqlValue } from '../model/codecs.ts';
import { aggregates, arithmetic, asText, functions } from './functions.ts';
import type { CollectionPath, Scope, Typed } from './scope.ts';
import { kindOf, type Shape, type ValueKind } from './shape.ts';
import type { Query, Term } from './terms.ts';

type Of<K extends Term['kind']> = Extract<Term, { kind: K }>;

/** A parameter of a compiled query: it reads its value from any query of the same shape. */
export class Binding {
  readonly read: (holders: Shape['holders']) => unknown;
  /** Bindings with the same key always have the same value. */
  readonly key: string;

  constructor(key: string, read: Binding['read']) {
    this.key = key;
    this.read = read;
  }
}

const ownTypes: Record<ValueKind, Typed['type']> = {
  null: 'Other',
  ascii: 'String',
  text: 'String',
  integer: 'Long',
  fraction: 'Double',
  boolean: 'Bool',
  date: 'DateTime',
  entity: 'Reference',
  empty: 'Other',
  array: 'Other',
};

const clocks = new Map<string, Typed['type']>([
  ['now', 'DateTime'],
  ['current_timestamp', 'DateTime'],
  ['current_date', 'Date'],
  ['current_time', 'Time'],
]);

const condition = (text: Sql): Typed => ({ sql: text, type: 'Bool' });
const isNull = (term: Term): boolean => term.kind === 'value' && kindOf(term.value) === 'null';

/** Turns the terms of one select into SQL. */
export class TermCompiler {
  readonly #dialect: Dialect;
  readonly #shape: Shape;
  readonly #scope: Scope;
  readonly #subquery: (query: Query) => Typed;

  constructor(dialect: Dialect, shape: Shape, scope: Scope, subquery: (query: Query) => Typed) {
    this.#dialect = dialect;
    this.#shape = shape;
    this.#scope = scope;
    this.#subquery = subquery;
  }

  /** `beside` is the type of what the term is compared or combined with. */
  compile(term: Term, beside?: Typed['type']): Typed {
    switch (term.kind) {
      case 'path': {
        const found = this.#scope.resolve(term.path);
        if ('property' in found) throw new TypeError(`${term.path} is a collection: join it, or use it with in, size or is empty.`);
        return found;
      }
      case 'value':
        return this.#value(term, beside);
      case 'binary':
        return this.#binary(term);
      case 'unary':
        return this.#unary(term);
      case 'call':
        return this.#call(term);
      case 'subquery':
        return this.#subquery(term.query);
      case 'list':
        if (term.items.length === 1 && term.items[0]) return this.compile(term.items[0], beside);
        throw new TypeError('A list can only follow `in`.');
    }
  }

  #value(term: Of<'value'>, beside: Typed['type'] | undefined): Typed {
    const kind = kindOf(term.value);
    if (kind === 'array' || kind === 'empty') throw new TypeError('A collection can only follow `in`.');
    const other = beside === 'Other' ? undefined : beside;
    // A fraction keeps its value beside a whole number.
    const type = other === undefined || (kind === 'fraction' && codecs[other].column === 'integer') ? ownTypes[kind] : other;
    if (type === 'Other') return { sql: sql`null`, type };
    const codec = codecs[type];
    return {
      sql: this.#dialect.cast(
        this.#bind(term, type, (value) => codec.encode(value)),
        codec.column,
      ),
      type,
    };
  }

  #bind(term: Of<'value'>, form: string, encode: (value: unknown) => unknown): Sql {
    const index = this.#shape.indexOf(term);
    return sql`${new Binding(`${index} ${form}`, (holders) => encode((holders[index] as Of<'value'>).value))}`;
  }

  /** Values take their type from the first term that has one of its own. */
  #together(terms: readonly Term[]): Typed[] {
    const known = terms.map((term) => (term.kind === 'value' ? undefined : this.compile(term)));
    const beside = known.find((term) => term !== undefined)?.type;
    return terms.map((term, index) => known[index] ?? this.compile(term, beside));
  }

  #binary({ left, operator, right }: Of<'binary'>): Typed {
    const dialect = this.#dialect;
    if (operator === 'in') return this.#membership(left, right);
    if (operator === 'and' || operator === 'or') {
      return condition(sql`(${this.compile(left, 'Bool').sql} ${sql.raw(operator)} ${this.compile(right, 'Bool').sql})`);
    }
    if (operator === 'like') return this.#like(left, right);
    if (operator === '||')
      return { sql: dialect.concat([left, right].map((term) => asText(dialect, this.compile(term, 'String')))), type: 'String' };
    if ((operator === '=' || operator === '!=') && (isNull(left) || isNull(right))) {
      return condition(sql`(${this.compile(isNull(left) ? right : left).sql} is ${sql.raw(operator === '=' ? 'null' : 'not null')})`);
    }
    const [a, b] = this.#together([left, right]) as [Typed, Typed];
    if (operator === '+' && codecs[a.type].column === 'text') return { sql: dialect.concat([a.sql, asText(dialect, b)]), type: 'String' };
    if (operator === '+' || operator === '-' || operator === '*' || operator === '/' || operator === '%')
      return arithmetic(dialect, a, operator, b);
    return condition(sql`(${this.#comparable(a, b)} ${sql.raw(operator)} ${this.#comparable(b, a)})`);
  }

  /** Beside a date, an instant counts as its day in this time zone. */
  #comparable(term: Typed, other: Typed): Sql {
    if (term.type !== 'DateTime' || other.type !== 'Date') return term.sql;
    const local = this.#dialect.localTime(term.sql);
    return this.#dialect.name === 'sqlite' ? sql`date(${local})` : this.#dialect.cast(local, 'date');
  }

  #like(left: Term, right: Term): Typed {
    const dialect = this.#dialect;
    const text = asText(dialect, this.compile(left));
    if (right.kind !== 'value') return condition(dialect.like(text, asText(dialect, this.compile(right)), false));
    // A backslash at the end escapes nothing, which the databases each take differently.
    const encode = (value: unknown): SqlValue =>
      value === null ? null : codecs.String.encode(String(value).replace(/\\[^]?/g, (escape) => (escape.length === 1 ? '\\\\' : escape)));
    return condition(dialect.like(text, dialect.cast(this.#bind(right, 'pattern', encode), 'text'), kindOf(right.value) === 'ascii'));
  }

  #membership(left: Term, right: Term): Typed {
    const dialect = this.#dialect;
    if (right.kind === 'list' && right.items.length === 1 && right.items[0]) {
      const [only] = right.items;
      if (only.kind === 'value' || only.kind === 'subquery' || this.#collection(only)) return this.#membership(left, only);
    }
    if (right.kind === 'value' && kindOf(right.value) === 'array') {
      const item = this.compile(left);
      const codec = codecs[item.type];
      const encode = (values: unknown): unknown => dialect.list((values as unknown[]).map(codec.encode).filter((value) => value !== null));
      return condition(sql`(${dialect.among(item.sql, this.#bind(right, `list of ${item.type}`, encode))})`);
    }
    const items =
      right.kind === 'list' ? right.items : right.kind === 'value' && (Array.isArray(right.value) || isNull(right)) ? [] : [right];
    if (items.length === 0) return condition(sql`(1 = 0)`);
    const collection = this.#collection(right);
    if (collection) return condition(sql`(${this.compile(left, 'Reference').sql} in ${this.#scope.items(collection)})`);
    if (right.kind === 'subquery') {
      const rows = this.#subquery(right.query);
      // MySQL takes no limit directly after `in`.
      const paged = dialect.name === 'mysql' && this.#shape.holders.includes(right.query);
      return condition(sql`(${this.compile(left, rows.type).sql} in ${paged ? sql`(select * from ${rows.sql} as page)` : rows.sql})`);
    }
    const [item, ...candidates] = this.#together([left, ...items]).map((term) => term.sql);
    return condition(sql`(${item} in (${sql.join(candidates)}))`);
  }

  #collection(term: Term | undefined): CollectionPath | undefined {
    if (term?.kind === 'call' && term.name === 'elements') return this.#collection(term.args[0]);
    const found = term?.kind === 'path' ? this.#scope.resolve(term.path) : undefined;
    return found && 'property' in found ? found : undefined;
  }

  #unary({ operator, operand }: Of<'unary'>): Typed {
    if (operator === 'isEmpty' || operator === 'exists') {
      const collection = this.#collection(operand);
      if (!collection && operand.kind !== 'subquery') throw new TypeError(`Only a collection or a subquery can be tested for rows.`);
      const rows = collection ? this.#scope.items(collection) : this.compile(operand).sql;
      return condition(operator === 'exists' ? sql`(exists ${rows})` : sql`(not exists ${rows})`);
    }
    const value = this.compile(operand, operator === 'not' ? 'Bool' : undefined);
    if (operator === 'negate') return { sql: sql`(- ${value.sql})`, type: value.type };
    return condition(operator === 'not' ? sql`(not ${value.sql})` : sql`(${value.sql} is null)`);
  }

  /** Each condition is followed by its result. A last term without one is the result otherwise. */
  #choice(args: readonly Term[]): Typed {
    const isResult = (index: number): boolean => index % 2 === 1 || index === args.length - 1;
    const results = this.#together(args.filter((_, index) => isResult(index)));
    const tests = args.filter((_, index) => !isResult(index)).map((test) => this.compile(test, 'Bool').sql);
    const parts = results.map((result, index) => (tests[index] ? sql`when ${tests[index]} then ${result.sql}` : sql`else ${result.sql}`));
    return { sql: sql`(case ${sql.join(parts, sql` `)} end)`, type: results.find(({ type }) => type !== 'Other')?.type ?? 'Other' };
  }

  #call({ name, args, distinct }: Of<'call'>): Typed {
    const dialect = this.#dialect;
    const collection = name === 'size' || name === 'count' ? this.#collection(args[0]) : undefined;
    if (collection) return { sql: this.#scope.items(collection, () => sql`count(*)`), type: 'Int', neverNull: true };
    if (aggregates.has(name)) this.#scope.aggregates = true;
    if (name === 'count' && args.length === 0) return { sql: sql`count(*)`, type: 'Long', neverNull: true };
    if (name === 'rand' || name === 'random') return { sql: dialect.random, type: 'Double' };
    if (name === 'case') return this.#choice(args);
    const clock = clocks.get(name);
    if (clock)
      return { sql: dialect.cast(sql`${new Binding(clock, () => codecs[clock].encode(new Date()))}`, codecs[clock].column), type: clock };

    const compile = functions.get(name);
    const compiled = name === 'coalesce' || name === 'nullif' ? this.#together(args) : args.map((term) => this.compile(term));
    const [first] = compiled;
    if (!compile || !first) throw new TypeError(`Queries have no function '${name}' with ${args.length} arguments.`);
    return compile({ dialect, name, first, args: compiled, distinct: sql.raw(distinct ? 'distinct ' : '') });
  }
}
