import { maxRows, parseIsoDate, type Moment, type Rows } from '@modelwright/mock-data';
import type * as ast from '../generated/ast.ts';
import type { Context } from './context.ts';
import type { Computed } from './drawn.ts';
import { unitOf } from './fillers.ts';

export function lowerCount(context: Context, node: ast.RowCount | ast.Ref, limit = maxRows): { min: number; max: number } {
  const min = context.whole(node, 'min', node.min ?? '0', 0, limit);
  return { min, max: node.max === undefined ? min : context.whole(node, 'max', node.max, min, limit) };
}

/** The rows of an `iterate`, and the value of its property. Both ends are included. */
export function lowerSteps(context: Context, node: ast.Steps): { rows: Rows; value: Computed } | undefined {
  const backwards = (): undefined =>
    context.report('entitymock/bad-range', context.span(node), { cause: 'these steps never lead from the start to the end' });
  if (node.$type === 'IntegerSteps') {
    const whole = (property: 'from' | 'until' | 'step'): number =>
      context.whole(node, property, node[property] ?? '1', -(2 ** 52), 2 ** 52);
    const [start, end, step] = [whole('from'), whole('until'), whole('step')];
    const count = Math.floor((end - start) / step) + 1;
    if (step === 0 || count < 1) return backwards();
    if (count > maxRows) return context.report('mock/too-many-rows', context.span(node), { count, limit: maxRows });
    const type = Math.max(Math.abs(start), Math.abs(end)) < 2 ** 31 ? 'int' : 'long';
    return { rows: { kind: 'given', count }, value: { kind: 'computed', type, source: { kind: 'sequence', start, step } } };
  }
  const [from, to] = [dayOf(context, node.from), dayOf(context, node.until)];
  if (from === undefined || to === undefined) return undefined;
  if (typeof from === 'number' ? typeof to === 'number' && from > to : typeof to !== 'number' && from.amount > to.amount)
    return backwards();
  const range = { from, to, step: context.whole(node, 'step', node.step ?? '1', 1, 100_000), unit: unitOf(node.unit ?? 'days') };
  return { rows: { kind: 'dates', range }, value: { kind: 'computed', type: 'Date', source: { kind: 'dateSequence', range } } };
}

function dayOf(context: Context, node: ast.Day): Moment | undefined {
  if (node.relative) return { amount: { yesterday: -1, today: 0, tomorrow: 1 }[node.relative], unit: 'days' };
  const text = `${node.year}-${node.month}-${node.day}`;
  return (
    parseIsoDate(text) ??
    context.report('entitymock/bad-range', context.span(node), { cause: `the calendar has no day ${text}; write year-month-day` })
  );
}
