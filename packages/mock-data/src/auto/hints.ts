import { lineage, type Expression, type ExpressionOf } from '@modelwright/core';
import type { Value } from '../plan.ts';
import type { Entities } from '../values/columns.ts';

/** What an entity's rules say about one property. A hint only makes a first draw likely to pass; the rules still decide. */
export interface Hints {
  min?: number;
  max?: number;
  minLength?: number;
  maxLength?: number;
  pattern?: { readonly text: string; readonly whole: boolean };
  prefix?: string;
  suffix?: string;
  contains?: string;
  choices?: Value[];
  time?: 'past' | 'future';
  /** Properties of the same row that it must exceed, or stay below. */
  above?: string;
  below?: string;
}

type Of = (property: string) => Hints;

const mirrored: Readonly<Record<string, string>> = { '<': '>', '<=': '>=', '>': '<', '>=': '<=', '==': '==' };
const negated: Readonly<Record<string, string>> = { '<': '>=', '<=': '>', '>': '<=', '>=': '<', '!=': '==' };
const textHints = new Map<string, 'prefix' | 'suffix' | 'contains'>([
  ['startsWith', 'prefix'],
  ['endsWith', 'suffix'],
  ['contains', 'contains'],
]);

export function hintsOf(application: Entities, entity: string): Of {
  const all = new Map<string, Hints>();
  const of: Of = (property) => all.get(property) ?? all.set(property, {}).get(property) ?? {};
  for (const { invariants } of lineage(application, entity)) {
    for (const { when, condition } of invariants) if (when === 'save' || when === 'create') read(condition, of, true);
  }
  return of;
}

function read(condition: Expression, of: Of, holds: boolean): void {
  if (condition.kind === 'not') return read(condition.operand, of, !holds);
  const flag = propertyIn(condition);
  if (flag !== undefined) of(flag).choices = [holds];
  if (condition.kind === 'native') return readCall(condition, of, holds);
  if (condition.kind !== 'binary') return;
  const { operator, left, right } = condition;
  if (operator === (holds ? '&&' : '||')) return [left, right].forEach((side) => read(side, of, holds));
  const choices = holds ? choicesIn(condition) : undefined;
  if (choices) of(choices.property).choices = choices.values;
  // Of `end == null || end > start`, the part that is not a test for one value says what values are like.
  else if (operator === '||')
    [right, left]
      .filter((side) => isAboutValues(side))
      .slice(0, 1)
      .forEach((side) => read(side, of, holds));
  else compare(left, (holds ? operator : negated[operator]) ?? '', right, of);
}

function isAboutValues(condition: Expression): boolean {
  return condition.kind === 'not' ? isAboutValues(condition.operand) : propertyIn(condition) === undefined && !choicesIn(condition);
}

function choicesIn(condition: Expression): { property: string; values: Value[] } | undefined {
  if (condition.kind !== 'binary') return undefined;
  const { operator, left, right } = condition;
  if (operator === '||') {
    const [a, b] = [choicesIn(left), choicesIn(right)];
    return a && b && a.property === b.property ? { property: a.property, values: [...a.values, ...b.values] } : undefined;
  }
  const property = propertyIn(left);
  const items = operator === 'in' && right.kind === 'collection' ? right.items : operator === '==' ? [right] : [];
  const values = items.map((item) => (item.kind === 'each' ? undefined : constantIn(item)));
  return property !== undefined && values.length > 0 && values.every((value) => value !== undefined) ? { property, values } : undefined;
}

function compare(left: Expression, operator: string, right: Expression, of: Of, again = true): void {
  if (!Object.hasOwn(mirrored, operator)) return;
  const [property, measured, bound] = [propertyIn(left), lengthIn(left), constantIn(right)];
  const [lower, upper] = [!operator.startsWith('<'), !operator.startsWith('>')];
  const name = property ?? measured;
  if (name !== undefined && typeof bound === 'number') {
    const margin = operator.length > 1 ? 0 : measured ? 1 : 1e-6;
    const [low, high] = measured ? (['minLength', 'maxLength'] as const) : (['min', 'max'] as const);
    if (lower) of(name)[low] = Math.max(of(name)[low] ?? -Infinity, bound + margin);
    if (upper) of(name)[high] = Math.min(of(name)[high] ?? Infinity, bound - margin);
  } else if (property !== undefined && lower !== upper) {
    const other = propertyIn(right);
    if (other !== undefined) of(property)[lower ? 'above' : 'below'] = other;
    else if (right.kind === 'native' && ['now', 'today'].includes(right.member.name)) of(property).time = lower ? 'future' : 'past';
  }
  if (again) compare(right, mirrored[operator] ?? '', left, of, false);
}

function readCall(call: ExpressionOf<'native'>, of: Of, holds: boolean): void {
  const [first, second] = operandsOf(call);
  const { name } = call.member;
  if (!first || !second) return;
  if (name === 'before' || name === 'after') return compare(first, (name === 'before') === holds ? '<' : '>', second, of);
  const onRegex = (name === 'match' || name === 'find') && first.kind === 'native';
  const property = propertyIn(onRegex ? second : first);
  const text = constantIn((onRegex ? operandsOf(first)[0] : second) ?? call);
  const hint = textHints.get(name);
  if (!holds || property === undefined || typeof text !== 'string') return;
  if (onRegex || name === 'matches') of(property).pattern = { text, whole: name !== 'find' };
  else if (hint) of(property)[hint] = text;
}

function operandsOf({ receiver, arguments: values }: ExpressionOf<'native'>): Expression[] {
  return receiver ? [receiver, ...values] : [...values];
}

function propertyIn(expression: Expression): string | undefined {
  if (expression.kind === 'cast') return propertyIn(expression.operand);
  const [operand] = expression.kind === 'native' && ['trim', 'getTime'].includes(expression.member.name) ? operandsOf(expression) : [];
  if (operand) return propertyIn(operand);
  return expression.kind === 'property' && expression.object.kind === 'this' ? expression.name : undefined;
}

function lengthIn(expression: Expression): string | undefined {
  const [operand] = expression.kind === 'native' && expression.member.name === 'length' ? operandsOf(expression) : [];
  return operand && propertyIn(operand);
}

function constantIn(expression: Expression): Value | undefined {
  if (expression.kind === 'cast') return constantIn(expression.operand);
  if (expression.kind !== 'negate') return expression.kind === 'literal' ? expression.value : undefined;
  const value = constantIn(expression.operand);
  return typeof value === 'number' ? -value : undefined;
}
