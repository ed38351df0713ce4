import type { Expression } from './expressions.ts';

export interface Query {
  readonly action: 'select' | 'delete';
  readonly from: readonly { readonly entity: string; readonly alias: string }[];
  readonly joins: readonly {
    readonly path: QueryPath;
    readonly alias: string;
    readonly side?: 'left' | 'right';
    readonly on?: QueryTerm;
  }[];
  /** Empty selects the first source. Several terms give tuples. */
  readonly select: readonly QueryTerm[];
  readonly distinct: boolean;
  readonly where?: QueryTerm;
  readonly groupBy: readonly QueryTerm[];
  readonly having?: QueryTerm;
  readonly orderBy: readonly { readonly term: QueryTerm; readonly descending: boolean }[];
  readonly limit?: Expression;
  readonly offset?: Expression;
}

/** Starts at an alias, of this query or of one around it, and follows stored properties. */
export interface QueryPath {
  readonly kind: 'path';
  readonly alias: string;
  readonly properties: readonly string[];
}

export type QueryOperator = '=' | '!=' | '<' | '<=' | '>' | '>=' | 'like' | 'and' | 'or' | '+' | '-' | '*' | '/' | '%' | '||' | 'in';

export type QueryTerm =
  | QueryPath
  /** A literal or a `~` escape. */
  | { readonly kind: 'value'; readonly value: Expression }
  /** The right side of `in` is a list, a subquery, a path to a collection, or a value that is a collection. */
  | { readonly kind: 'binary'; readonly operator: QueryOperator; readonly left: QueryTerm; readonly right: QueryTerm }
  | { readonly kind: 'unary'; readonly operator: 'not' | 'negate' | 'isNull' | 'isEmpty' | 'exists'; readonly operand: QueryTerm }
  /** `name` is lower case. `count` without arguments counts rows. */
  | { readonly kind: 'function'; readonly name: string; readonly arguments: readonly QueryTerm[]; readonly distinct?: boolean }
  | { readonly kind: 'list'; readonly items: readonly QueryTerm[] }
  | { readonly kind: 'subquery'; readonly query: Query };
