import { primitive, type QueryTerm, type Type } from '@modelwright/core';
import { intType, stringType } from '../../types/relations.ts';

interface QueryFunction {
  /** How many arguments it takes, at least and at most. */
  readonly takes: readonly [number, number];
  /** Absent where it is the type of the first argument. */
  readonly result?: Type;
}

const group = (names: string, least: number, most: number, result?: Type): [string, QueryFunction][] =>
  names.split(' ').map((name) => [name, { takes: [least, most], result }]);

export const clocks = ['current_date', 'current_time', 'current_timestamp'];

/** The functions that a query may call. */
export const queryFunctions = new Map([
  ...group('min max sum abs', 1, 1),
  ...group('round', 1, 2),
  ...group('nullif', 2, 2),
  ...group('coalesce', 1, Infinity),
  ...group('count', 0, 1, intType),
  ...group('length size floor ceil ceiling year month day hour minute second', 1, 1, intType),
  ...group('mod locate', 2, 2, intType),
  ...group('lower upper trim str', 1, 1, stringType),
  ...group('substring', 2, 3, stringType),
  ...group('concat', 1, Infinity, stringType),
  ...group('avg sqrt', 1, 1, primitive('Float')),
  ...group('rand', 0, 0, primitive('Float')),
  ...group([...clocks, 'now'].join(' '), 0, 0, primitive('DateTime')),
]);

/** The function that does `cast(x as …)`. */
export const casts = new Map([
  ...['string', 'text', 'char'].map((name) => [name, { name: 'str', type: stringType }] as const),
  ['float', { name: 'toFloat', type: primitive('Float') }],
  ['double', { name: 'toDouble', type: primitive('Double') }],
]);

export function isAggregate(term: QueryTerm): boolean {
  if (term.kind === 'function') return ['count', 'min', 'max', 'sum', 'avg'].includes(term.name) || term.arguments.some(isAggregate);
  return term.kind === 'binary' && (isAggregate(term.left) || isAggregate(term.right));
}
