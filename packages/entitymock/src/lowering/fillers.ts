import { closest } from '@modelwright/core';
import { dictionaryNames, patternMaker, stepsWithin, type DateUnit, type Source } from '@modelwright/mock-data';
import { isNumeric, numberOf, textOf } from '@modelwright/xbase';
import type * as ast from '../generated/ast.ts';
import { signedOf } from './context.ts';
import { pathAt, type Frame } from './definitions.ts';
import { typeOf, type Computed } from './drawn.ts';

const maxProse = 10_000;
const unitsInYears = { days: 365, weeks: 52, months: 12, years: 1 };

export function unitOf(word: string): DateUnit {
  return (word.endsWith('s') ? word : `${word}s`) as DateUnit;
}

export function lowerFiller(frame: Frame, name: string, node: Exclude<ast.Filler, ast.Choice>, wholeDays: boolean): Computed | undefined {
  const { context } = frame;
  const computed = (type: string, source: Source): Computed => ({ kind: 'computed', type, source });
  switch (node.$type) {
    case 'DateSpan':
    case 'DateRange': {
      const unit = unitOf(node.unit);
      const amount = (property: string, text: string): number =>
        context.whole(node, property, text, -1000 * unitsInYears[unit], 1000 * unitsInYears[unit]);
      const [from, to] =
        node.$type === 'DateRange'
          ? [amount('from', node.from), amount('to', node.to)]
          : [0, amount('amount', node.amount) * (node.future ? 1 : -1)];
      return computed('Date', { kind: 'date', from: { amount: from, unit }, to: { amount: to, unit }, wholeDays });
    }
    case 'Prose':
      return computed('String', {
        kind: 'text',
        unit: node.unit,
        count: context.whole(node, 'count', node.count ?? (node.unit === 'words' ? '3' : '1'), 0, maxProse),
      });
    case 'Coin':
      return computed('boolean', { kind: 'pick', values: [false, true] });
    case 'FromDictionary': {
      const dictionary = textOf(node.text);
      if (dictionaryNames.includes(dictionary)) return computed('String', { kind: 'dictionary', name: dictionary });
      return context.report('mock/unknown-dictionary', context.span(node, 'text'), {
        name: dictionary,
        suggestion: closest(dictionary, dictionaryNames),
      });
    }
    case 'FromPattern':
      try {
        patternMaker(textOf(node.text));
        return computed('String', { kind: 'pattern', pattern: textOf(node.text) });
      } catch (error) {
        if (!(error instanceof SyntaxError)) throw error;
        return context.report('entitymock/bad-range', context.span(node, 'text'), { cause: error.message });
      }
    case 'NumberRange':
      return lowerRange(frame, name, node);
  }
}

function lowerRange(frame: Frame, name: string, node: ast.NumberRange): Computed | undefined {
  const { context } = frame;
  const [whole, unsigned] = [/integer/i.test(node.kind), node.kind.startsWith('unsigned')];
  const widest = whole ? 2 ** 31 - 1 : 1_000_000;
  const min = node.min ? boundOf(frame, `${name}.$min`, node.min) : unsigned ? 0 : -widest;
  const max = node.max ? boundOf(frame, `${name}.$max`, node.max) : widest;
  const decimals = context.whole(node, 'decimals', node.decimals ?? (whole ? '0' : '2'), 0, whole ? 0 : 12);
  const step = node.step === undefined ? Number(`1e-${decimals}`) : numberOf(node.step);
  if (min === undefined || max === undefined) return undefined;
  const refuse = (cause: string): undefined => context.report('entitymock/bad-range', context.span(node), { cause });
  const fixed = [min, max].filter((bound) => typeof bound === 'number');
  if (!(step > 0) || (Number(step.toFixed(decimals)) !== step && (whole || node.decimals !== undefined))) {
    return refuse(`${step} is not a step above 0 with at most ${decimals} decimals`);
  }
  if (unsigned && fixed.some((bound) => bound < 0)) return refuse("an unsigned number is never negative; write 'signed'");
  if (fixed.some((bound) => !(Math.abs(bound / step) < 2 ** 52))) return refuse('a number has at most 15 digits, its decimals included');
  if (typeof min === 'number' && typeof max === 'number') {
    if (min > max) return refuse(`${min} is above ${max}; write the lower bound first`);
    if (stepsWithin(min, max, step).count === 0) return refuse(`no multiple of ${step} lies between ${min} and ${max}`);
  }
  const type = !whole ? 'double' : fixed.some((bound) => Math.abs(bound) >= 2 ** 31) ? 'long' : 'int';
  return { kind: 'computed', type, source: { kind: 'number', min, max, step } };
}

/** A number, or the slot that holds one. */
function boundOf(frame: Frame, name: string, { number, path }: ast.Bound): number | string | undefined {
  if (!path) return signedOf(number ?? '0');
  const span = frame.context.span(path);
  const drawn = frame.resolve(pathAt(frame.context, path));
  if (!drawn || isNumeric(typeOf(drawn))) return drawn && frame.slots.hold(drawn, name, span);
  return frame.context.report('entitymock/misuse', span, {
    name: path.segments.join('.'),
    is: `holds ${typeOf(drawn)}`,
    fix: 'A bound must be a number.',
  });
}
