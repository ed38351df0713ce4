import type { Awaitable } from '../definition.ts';
import { q, type Term } from '../persistence/index.ts';
import { unlessNull } from '../values/index.ts';

// An access rule as conditions on rows. A rule has three outcomes: true, false, and "met a null", which denies and
// which `!` does not turn around. So each part says both where it is true and where it is false.

export type Condition = Term | boolean;

export interface Truth {
  readonly yes: Condition;
  readonly no: Condition;
}

/** `reached` says where the way to the value meets no null. */
export interface Operand {
  readonly term: Term;
  readonly reached: Condition;
  readonly isNull: Condition;
}

const undecided: Truth = { yes: false, no: false };

export function all(...conditions: Condition[]): Condition {
  const terms = conditions.filter((condition) => typeof condition !== 'boolean');
  return conditions.includes(false) ? false : terms.length === 0 || q.and(...terms);
}

export function any(...conditions: Condition[]): Condition {
  const terms = conditions.filter((condition) => typeof condition !== 'boolean');
  return conditions.includes(true) || (terms.length > 0 && q.or(...terms));
}

function negate(condition: Condition): Condition {
  return typeof condition === 'boolean' ? !condition : q.not(condition);
}

export function asTerm(condition: Condition): Term {
  return typeof condition === 'boolean' ? q.binary(q.value(1), '=', q.value(condition ? 1 : 0)) : condition;
}

/** A part that does not depend on the row. */
export async function known(compute: () => Awaitable<boolean | null>): Promise<Truth> {
  const result = await unlessNull(compute);
  return typeof result === 'boolean' ? { yes: result, no: !result } : undecided;
}

export async function value(compute: () => unknown): Promise<Operand> {
  const found = await unlessNull(async () => ({ value: await compute() }));
  return { term: q.value(found?.value ?? null), reached: found !== null, isNull: found?.value === null };
}

export function path(alias: string, ...properties: string[]): Operand {
  const at = (steps: string[]): Term => q.path([alias, ...steps].join('.'));
  const reached = properties.length < 2 || q.not(q.isNull(at(properties.slice(0, -1))));
  return { term: at(properties), reached, isNull: properties.length > 0 && q.isNull(at(properties)) };
}

export function collection(alias: string, ...properties: string[]): Operand {
  return { ...path(alias, ...properties), isNull: false };
}

/** A predicate of `object`, which meets a null where that is null. */
export function provided(object: Operand, { yes, no }: Truth): Truth {
  const present = isNull(object).no;
  return { yes: all(present, yes), no: all(present, no) };
}

export function not({ yes, no }: Truth): Truth {
  return { yes: no, no: yes };
}

export function and(left: Truth, right: Truth): Truth {
  return { yes: all(left.yes, right.yes), no: any(left.no, all(left.yes, right.no)) };
}

export function or(left: Truth, right: Truth): Truth {
  return not(and(not(left), not(right)));
}

export function isNull({ reached, isNull }: Operand): Truth {
  return { yes: all(reached, isNull), no: all(reached, negate(isNull)) };
}

export function compare(left: Operand, operator: '=' | '!=' | '<' | '<=' | '>' | '>=', right: Operand): Truth {
  const present = all(left.reached, right.reached, negate(left.isNull), negate(right.isNull));
  const holds = q.binary(left.term, operator, right.term);
  return { yes: all(present, holds), no: all(present, q.not(holds)) };
}

/** `nullsMatch` is false for `==` on entities; see `sameEntity`. */
export function equal(left: Operand, right: Operand, nullsMatch: boolean): Truth {
  const { yes, no } = compare(left, '=', right);
  const reached = all(left.reached, right.reached);
  const bothNull = all(reached, left.isNull, right.isNull);
  const oneNull = all(reached, any(all(left.isNull, negate(right.isNull)), all(negate(left.isNull), right.isNull)));
  return nullsMatch ? { yes: any(yes, bothNull), no: any(no, oneNull) } : { yes, no: any(no, oneNull, bothNull) };
}

/** `item in collection`. Stored collections are never null, and hold no nulls. */
export function member(item: Operand, collection: Operand): Truth {
  const reached = all(item.reached, collection.reached, collection.isNull !== true);
  const holds = q.binary(item.term, 'in', collection.term);
  return { yes: all(reached, negate(item.isNull), holds), no: all(reached, any(item.isNull, q.not(holds))) };
}
