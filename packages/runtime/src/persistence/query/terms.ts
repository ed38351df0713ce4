import type { EntityClass } from '../model/definitions.ts';

export type Operator = '=' | '!=' | '<' | '<=' | '>' | '>=' | 'like' | 'and' | 'or' | '+' | '-' | '*' | '/' | '%' | '||' | 'in';

export type Term =
  | { readonly kind: 'path'; readonly path: string }
  | { readonly kind: 'value'; readonly value: unknown }
  | { readonly kind: 'binary'; readonly left: Term; readonly operator: Operator; readonly right: Term }
  | { readonly kind: 'unary'; readonly operator: 'not' | 'negate' | 'isNull' | 'isEmpty' | 'exists'; readonly operand: Term }
  | { readonly kind: 'call'; readonly name: string; readonly args: readonly Term[]; readonly distinct: boolean }
  | { readonly kind: 'list'; readonly items: readonly Term[] }
  | { readonly kind: 'subquery'; readonly query: Query };

export interface Query {
  /** Entities by alias. */
  readonly from: Readonly<Record<string, EntityClass>>;
  readonly joins?: readonly {
    readonly path: Term;
    readonly alias: string;
    readonly left?: boolean;
    readonly right?: boolean;
    readonly on?: Term;
  }[];
  /** Without terms, the first source. */
  readonly select?: readonly Term[];
  readonly distinct?: boolean;
  readonly where?: Term;
  readonly groupBy?: readonly Term[];
  readonly having?: Term;
  readonly orderBy?: readonly { readonly term: Term; readonly descending?: boolean }[];
  readonly limit?: number | null;
  readonly offset?: number | null;
  /**
   * A promise that only these paths will be read from the first source's entities, as in `number` and `customer.name`, and that
   * nothing changes while they are in use. They then come with no other values, and stay out of the unit of work.
   */
  readonly reads?: readonly string[];
}

const value = (held: unknown): Term => ({ kind: 'value', value: held ?? null });
const binary = (left: Term, operator: Operator, right: Term): Term => ({ kind: 'binary', left, operator, right });

/** As a balanced tree, since databases limit the depth of an expression. */
function chain(operator: 'and' | 'or', terms: readonly Term[]): Term {
  if (terms.length < 2) return terms[0] ?? value(operator === 'and');
  const half = terms.length >> 1;
  return binary(chain(operator, terms.slice(0, half)), operator, chain(operator, terms.slice(half)));
}

/** Builds the terms of a query. */
export const q = {
  /** An alias, then properties, `id`, `version`, `created`, `modified` or `class`: `o.customer.name`. */
  path: (path: string): Term => ({ kind: 'path', path }),
  /** Converted by the type of what it is compared with. Comparing with null asks whether the other side is null. */
  value,
  binary,
  and: (...terms: Term[]): Term => chain('and', terms),
  or: (...terms: Term[]): Term => chain('or', terms),
  not: (operand: Term): Term => ({ kind: 'unary', operator: 'not', operand }),
  negate: (operand: Term): Term => ({ kind: 'unary', operator: 'negate', operand }),
  isNull: (operand: Term): Term => ({ kind: 'unary', operator: 'isNull', operand }),
  isEmpty: (operand: Term): Term => ({ kind: 'unary', operator: 'isEmpty', operand }),
  exists: (operand: Term): Term => ({ kind: 'unary', operator: 'exists', operand }),
  call: (name: string, args: readonly Term[] = [], distinct = false): Term => ({ kind: 'call', name, args, distinct }),
  list: (...items: Term[]): Term => ({ kind: 'list', items }),
  subquery: (query: Query): Term => ({ kind: 'subquery', query }),
  /** Whether `text` occurs in the term, whatever the case. */
  contains: (term: Term, text: string): Term => binary(term, 'like', value(`%${text.replace(/[\\%_]/g, '\\$&')}%`)),
};
