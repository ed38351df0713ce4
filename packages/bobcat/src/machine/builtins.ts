import { closest, type Span } from '@modelwright/core';
import { dictionaryNames, fail, ValueError, type Dictionary } from '@modelwright/mock-data';
import { idsOf, type IdKind } from './ids.ts';
import type { Machine } from './machine.ts';
import { anyNumber, expected, Ids, maxLength, Moment, wholeNumber, type Callable, type Value } from './values.ts';

interface Builtin {
  readonly counts: readonly number[];
  /** Each place in the text gets a function of its own, so that `$incr` counts for that place. `key` tells the places apart. */
  make(machine: Machine, span: Span, key: number): Callable;
}

const characters = 'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789!@';

function counter(kind: IdKind, counts: number[]): Builtin {
  return {
    counts,
    make(machine, span, key) {
      const idOf = idsOf(kind, key, machine.settings.smallIntegers ?? false);
      let serial = 0;
      return (offset: Value = 0) => idOf(serial++ + wholeNumber(offset, span, 'the offset', 0));
    },
  };
}

const table: Readonly<Record<string, Builtin>> = {
  $bool: {
    counts: [0],
    make:
      ({ random }) =>
      () =>
        random.bits() < 0,
  },
  $incr: counter('$incr', [0, 1]),
  $uid: counter('$uid', [0]),
  $uniqint: counter('$uniqint', [0]),
  $int: {
    counts: [0, 2],
    make:
      ({ random }, span) =>
      (min: Value = 1, max: Value = 10) => {
        const low = wholeNumber(min, span, 'the lower bound');
        return random.between(low, wholeNumber(max, span, 'the upper bound', low));
      },
  },
  $float: {
    counts: [0, 2],
    make:
      ({ random }, span) =>
      (min: Value = 1, max: Value = 10) => {
        const [low, high] = [anyNumber(min, span, 'the lower bound'), anyNumber(max, span, 'the upper bound')];
        return high < low ? expected(span, `an upper bound of at least ${low}`, max) : low + random.next() * (high - low);
      },
  },
  $str: {
    counts: [0, 1],
    make:
      ({ random }, span) =>
      (length: Value = 5) => {
        let text = '';
        for (let left = wholeNumber(length, span, 'the length', 0, maxLength); left > 0; left--)
          text += characters.charAt(random.bits() & 63);
        return text;
      },
  },
  $date: {
    counts: [0, 2, 3],
    make:
      ({ random, settings }, span) =>
      (min: Value = new Moment(0), max: Value = new Moment(settings.now), format: Value = '') => {
        if (!(min instanceof Moment) || !(max instanceof Moment))
          return expected(span, 'dates as the bounds', min instanceof Moment ? max : min);
        if (typeof format !== 'string') return expected(span, 'text as the format', format);
        if (max.time < min.time) return expected(span, `an end that is not before ${min}`, String(max));
        const [first, last] = [Math.ceil(min.time / 1000), Math.floor(max.time / 1000)];
        return new Moment(last < first ? min.time : random.between(first, last) * 1000, format);
      },
  },
  $enum: {
    counts: [1],
    make:
      ({ random }, span) =>
      (values: Value = null) => {
        if (!(values instanceof Ids) && !Array.isArray(values)) return expected(span, 'a collection', values);
        return values.length === 0 ? null : (values.at(random.below(values.length)) as Value);
      },
  },
  $dict: {
    counts: [1],
    make(machine, span) {
      let last: { name: string; dictionary: Dictionary } | undefined;
      return (name: Value = null) => {
        if (typeof name !== 'string') return expected(span, "a dictionary's name", name);
        if (last?.name !== name) last = { name, dictionary: dictionaryNamed(machine, name, span) };
        return last.dictionary.draw(machine.random);
      };
    },
  },
};

export const builtins: ReadonlyMap<string, Builtin> = new Map(Object.entries(table));

function dictionaryNamed({ settings: { dictionaries, folder } }: Machine, name: string, span: Span): Dictionary {
  try {
    return dictionaries.find(name) ?? fail('mock/unknown-dictionary', span, { name, folder, suggestion: closest(name, dictionaryNames) });
  } catch (error) {
    if (!(error instanceof ValueError)) throw error;
    return fail('bobcat/dictionary', span, { cause: error.message });
  }
}
