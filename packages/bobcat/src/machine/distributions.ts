import type { Span } from '@modelwright/core';
import { normal, weighted, type Random } from '@modelwright/mock-data';
import type { Field } from './entity.ts';
import { anyNumber, expected, type Value } from './values.ts';

export function normalField(random: Random, span: Span, [min, max]: Value[]): Field['make'] {
  const [low, high] = [anyNumber(min, span, 'the lower bound'), anyNumber(max, span, 'the upper bound')];
  return high < low ? expected(span, `an upper bound of at least ${low}`, max) : () => normal(random, low, high);
}

export function weightedField(random: Random, span: Span, percent: boolean, given: Value[], branches: Field['make'][]): Field['make'] {
  const weights = given.map((weight) =>
    anyNumber(weight, span, 'a weight') >= 0 ? Number(weight) : expected(span, 'a weight that is not negative', weight),
  );
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  if (percent && Math.abs(total - 1) > 1e-9) expected(span, 'shares that add up to 1.0', Number(total.toPrecision(12)));
  if (total === 0) expected(span, 'weights that add up to more than 0', total);
  const choose = weighted(weights);
  return (instance) => branches[choose(random)]?.(instance) ?? null;
}
