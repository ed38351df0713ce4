import { sql } from 'kysely';
import type { DatePart, Dialect, Sql } from '../dialects/dialect.ts';
import { codecs } from '../model/codecs.ts';
import type { Typed } from './scope.ts';

const isWhole = (term: Typed): boolean => codecs[term.type].column === 'integer';

export function asText(dialect: Dialect, term: Typed): Sql {
  const { column } = codecs[term.type];
  if (column === 'boolean') return sql`(case when ${term.sql} then 'true' when not ${term.sql} then 'false' end)`;
  return column === 'text' || column === 'id' ? term.sql : dialect.cast(term.sql, 'text');
}

function widest(terms: readonly Typed[]): Typed['type'] {
  return (
    (['Double', 'Float', 'Long', 'Int'] as const).find((type) => terms.some((term) => term.type === type)) ?? terms[0]?.type ?? 'Other'
  );
}

/** Whole numbers divide to a whole number, towards zero. Dividing by zero gives null. */
export function arithmetic(dialect: Dialect, left: Typed, operator: '+' | '-' | '*' | '/' | '%', right: Typed): Typed {
  const type = widest([left, right]);
  const whole = isWhole(left) && isWhole(right);
  if (operator !== '/' && operator !== '%') return { sql: sql`(${left.sql} ${sql.raw(operator)} ${right.sql})`, type };
  const divisor = sql`nullif(${right.sql}, 0)`;
  if (operator === '/') return { sql: sql`(${left.sql} ${sql.raw(whole && dialect.name === 'mysql' ? 'div' : '/')} ${divisor})`, type };
  if (whole) return { sql: sql`(${left.sql} % ${divisor})`, type };
  return {
    sql:
      dialect.name === 'postgres' ? sql`mod(cast(${left.sql} as numeric), cast(${divisor} as numeric))` : sql`mod(${left.sql}, ${divisor})`,
    type,
  };
}

interface Call {
  readonly dialect: Dialect;
  readonly name: string;
  readonly first: Typed;
  readonly args: readonly Typed[];
  /** `distinct ` or nothing. */
  readonly distinct: Sql;
}

type Compile = (call: Call) => Typed;

const plain = (name: string, args: readonly Sql[]): Sql => sql`${sql.raw(name)}(${sql.join(args)})`;
const smallInteger = (dialect: Dialect, term: Typed): Sql => (dialect.name === 'postgres' ? sql`cast(${term.sql} as integer)` : term.sql);

const extreme: Compile = ({ dialect, name, first }) => {
  const aggregate = dialect.name === 'postgres' && first.type === 'Bool' ? (name === 'min' ? 'bool_and' : 'bool_or') : name;
  return { sql: plain(aggregate, [first.sql]), type: first.type, entity: first.entity };
};

const changeCase: Compile = ({ dialect, name, first }) => ({
  sql: dialect.changeCase(name === 'lower' ? 'lower' : 'upper', asText(dialect, first)),
  type: 'String',
});

const datePart: Compile = ({ dialect, name, first }) => ({
  sql: dialect.datePart(name as DatePart, first.type === 'DateTime' ? dialect.localTime(first.sql) : first.sql),
  type: 'Int',
});

const rounding: Compile = ({ dialect, name, first }) => ({ sql: dialect.cast(plain(name, [first.sql]), 'integer'), type: 'Long' });

export const aggregates = new Set(['count', 'sum', 'avg', 'min', 'max']);

/** The functions that take at least one argument. */
export const functions = new Map<string, Compile>(
  Object.entries({
    count: ({ first, distinct }) => ({ sql: sql`count(${distinct}${first.sql})`, type: 'Long', neverNull: true }),
    sum: ({ dialect, first, distinct }) => {
      const total = sql`sum(${distinct}${first.sql})`;
      return isWhole(first) ? { sql: dialect.cast(total, 'integer'), type: 'Long' } : { sql: total, type: first.type };
    },
    // A Float is stored as its shortest decimal, which is not quite the value that the model computes with.
    avg: ({ dialect, first, distinct }) => ({
      sql: sql`avg(${distinct}${first.type === 'Float' ? dialect.single(first.sql) : dialect.cast(first.sql, 'double')})`,
      type: first.type === 'Float' ? 'Float' : 'Double',
    }),
    min: extreme,
    max: extreme,
    lower: changeCase,
    upper: changeCase,
    length: ({ dialect, first }) => ({
      sql: plain(dialect.name === 'mysql' ? 'char_length' : 'length', [asText(dialect, first)]),
      type: 'Int',
    }),
    trim: ({ dialect, first }) => ({ sql: plain('trim', [asText(dialect, first)]), type: 'String' }),
    str: ({ dialect, first }) => ({ sql: asText(dialect, first), type: 'String' }),
    concat: ({ dialect, args }) => ({ sql: dialect.concat(args.map((term) => asText(dialect, term))), type: 'String' }),
    substring: ({ dialect, first, args }) => ({
      sql: plain('substr', [asText(dialect, first), ...args.slice(1).map((term) => smallInteger(dialect, term))]),
      type: 'String',
    }),
    locate: ({ dialect, first, args: [, text = first] }) => ({
      sql: plain(dialect.name === 'postgres' ? 'strpos' : 'instr', [asText(dialect, text), asText(dialect, first)]),
      type: 'Int',
    }),
    abs: ({ first }) => ({ sql: plain('abs', [first.sql]), type: first.type }),
    sqrt: ({ first }) => ({ sql: sql`sqrt(case when ${first.sql} >= 0 then ${first.sql} end)`, type: 'Double' }),
    mod: ({ dialect, first, args: [, divisor = first] }) => arithmetic(dialect, first, '%', divisor),
    floor: rounding,
    ceil: rounding,
    ceiling: rounding,
    // Halves round up, as in the model. The databases' own `round` functions disagree about them.
    round: ({ dialect, first, args: [, digits] }) =>
      digits
        ? { sql: sql`(floor(${first.sql} * power(10, ${digits.sql}) + 0.5) / power(10, ${digits.sql}))`, type: first.type }
        : { sql: dialect.cast(sql`floor(${first.sql} + 0.5)`, 'integer'), type: 'Long' },
    coalesce: ({ first, args }) => ({
      sql: plain('coalesce', [...args.map((term) => term.sql), sql`null`]),
      type: widest(args),
      entity: first.entity,
    }),
    nullif: ({ first, args }) => ({
      sql: plain(
        'nullif',
        args.map((term) => term.sql),
      ),
      type: first.type,
      entity: first.entity,
    }),
    // A pattern with an escape character of its own, as one with a backslash.
    escaped: ({ dialect, first, args: [, mark = first] }) => {
      const swap = (text: Sql, from: Sql, to: Sql): Sql => plain('replace', [text, from, to]);
      const [backslash, held] = [dialect.name === 'mysql' ? sql`char(92 using utf8mb4)` : sql.raw("'\\'"), sql.lit('\u0001')];
      const marked = swap(
        swap(asText(dialect, first), dialect.concat([mark.sql, mark.sql]), held),
        backslash,
        dialect.concat([backslash, backslash]),
      );
      return { sql: swap(swap(marked, mark.sql, backslash), held, mark.sql), type: 'String' };
    },
    // For the runtime's own queries.
    position: ({ first }) => ({ sql: sql`coalesce(${first.source?.position ?? sql`null`}, 0)`, type: 'Long', neverNull: true }),
    toFloat: ({ dialect, first }) => ({ sql: dialect.cast(first.sql, 'double'), type: 'Float' }),
    toDouble: ({ dialect, first }) => ({ sql: dialect.cast(first.sql, 'double'), type: 'Double' }),
    year: datePart,
    month: datePart,
    day: datePart,
    hour: datePart,
    minute: datePart,
    second: datePart,
  } satisfies Record<string, Compile>),
);
