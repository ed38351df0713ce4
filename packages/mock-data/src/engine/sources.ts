import { lineage } from '@modelwright/core';
import type { Code } from '../code.ts';
import { proseMaker } from '../dictionaries/prose.ts';
import { fail, ValueError } from '../mock-data-error.ts';
import type { Slot, Value } from '../plan.ts';
import { patternMaker } from '../random/pattern.ts';
import { shuffled } from '../random/permutation.ts';
import { indexAt, keyOf, Random } from '../random/random.ts';
import { describeValue } from '../values/convert.ts';
import { addTo, resolveMoment, startOfDay } from '../values/dates.ts';
import { stepsWithin } from '../values/numbers.ts';
import type { Run } from './options.ts';
import { chooserFor } from './references.ts';
import type { Table } from './table.ts';
import { dateSteps } from './uniqueness.ts';

/** The JavaScript expression for a slot. It may use `row`, `attempts` and the variables `v0`, `v1`… of earlier slots. */
export async function sourceCode(slot: Slot, table: Table, run: Run, code: Code): Promise<string> {
  const { source } = slot;
  const bind = (value: unknown): string => code.bind(value);
  const variable = (name: string): string => `v${table.slots.findIndex((other) => other.name === name)}`;
  const key = keyOf(run.seed, table.plan.name, slot.name);
  const attempt = `attempts[${table.slots.indexOf(slot)}]`;
  const at = `${bind(key)}, row, ${attempt}`;
  const index = (size: number): string => {
    const drawn = `${bind(indexAt)}(${at}, ${size})`;
    return table.distinct.has(slot.name) ? `(${attempt} === 0 ? ${bind(shuffled)}(row, ${size}, ${bind(key)}) : ${drawn})` : drawn;
  };
  const streamed = (make: (random: Random) => Value): string => `${bind(make)}(${bind(new Random())}.at(${at}))`;

  switch (source.kind) {
    case 'constant':
      return bind(source.value);
    case 'now':
      return bind(run.now);
    case 'copy':
      return variable(source.slot);
    case 'sequence': {
      const before = source.continues && run.again && !table.given ? ((await run.existing?.(table.plan.entity, ['id']))?.length ?? 0) : 0;
      return `${bind(source.start + source.step * before)} + ${bind(source.step)} * row`;
    }
    case 'dateSequence':
      return `${bind(addTo)}(${bind(startOfDay(resolveMoment(source.range.from, run.now)))}, row * ${source.range.step}, ${bind(source.range.unit)})`;
    case 'select':
      return `${bind(source.values)}[${variable(source.slot)}] ?? null`;
    case 'pick':
      return `${bind(source.values)}[${index(source.values.length)}]`;
    case 'pickWithin': {
      const range = `${bind(source.ranges)}[${variable(source.slot)}]`;
      return `${range}?.count > 0 ? ${range}.start + ${bind(indexAt)}(${at}, ${range}.count) : null`;
    }
    case 'number': {
      if (typeof source.min === 'number' && typeof source.max === 'number') {
        const { first, count, units, scale } = stepsWithin(source.min, source.max, source.step);
        return `(${bind(first)} + ${index(count)})${units === 1 ? '' : ` * ${units}`}${scale === 1 ? '' : ` / ${scale}`}`;
      }
      const [min, max] = [source.min, source.max].map((bound) => (typeof bound === 'number' ? bind(bound) : variable(bound)));
      return `${bind(numberBetween)}(${min}, ${max}, ${source.step}, ${at})`;
    }
    case 'date': {
      const { first, count, step } = dateSteps(source, run.now);
      return `${bind(first)} + ${index(count)} * ${step}`;
    }
    case 'text':
      return streamed(proseMaker(run.dictionaries.find('words')?.words ?? [], source.unit, source.count));
    case 'dictionary': {
      const dictionary = run.dictionaries.find(source.name) ?? fail('mock/unknown-dictionary', slot.span, { name: source.name });
      return dictionary.words ? `${bind(dictionary.words)}[${index(dictionary.words.length)}]` : streamed(dictionary.draw);
    }
    case 'pattern':
      return streamed(patternMaker(source.pattern));
    case 'calculate': {
      const context = { random: new Random(), now: run.now, attempt: 0 };
      const call = `${bind(source.run)}(${[bind(context), ...source.inputs.map(variable)].join(', ')})`;
      return source.random ? `(${bind(context.random)}.at(${at}), ${bind(context)}.attempt = ${attempt}, ${call})` : call;
    }
    case 'reference': {
      const [column, pool] = [table.column(slot.name), table.pools.get(slot.name)];
      return column && pool ? `${bind(chooserFor(table, column, source, pool, key))}(row, ${attempt})` : 'null';
    }
    case 'through': {
      const read = await table.pools.get(source.slot)?.reader(source.path);
      if (!read) return fail('mock/not-known-yet', slot.span, { path: [source.slot, ...source.path].join('.') });
      return `${variable(source.slot)} === null ? null : ${bind(read)}(${variable(source.slot)})`;
    }
    case 'lookup':
      return `${bind(await lookupFor(slot, table, run))}(${variable(source.slot)})`;
  }
}

/** Bounds that come from other values may be null, in the wrong order, or too close to hold a multiple of the step. */
function numberBetween(a: number | null, b: number | null, step: number, key: number, row: number, attempt: number): number | null {
  if (a === null || b === null) return null;
  const { first, count, units, scale } = stepsWithin(Math.min(a, b), Math.max(a, b), step);
  if (count === 0) throw new ValueError(`no multiple of ${step} lies between ${a} and ${b}`);
  return ((first + indexAt(key, row, attempt, count)) * units) / scale;
}

async function lookupFor({ name }: Slot, table: Table, { application }: Run): Promise<(key: Value) => Value> {
  const target = table.column(name)?.target?.name ?? '';
  const ancestors = lineage(application, target);
  const properties = ancestors.flatMap((entity) => entity.properties).filter(({ derived, type }) => !derived && type.kind === 'primitive');
  const display = ancestors.find(({ displayProperty }) => displayProperty)?.displayProperty ?? 'name';
  const names = [properties.find(({ identity }) => identity), properties.find((property) => property.name === display)].flatMap(
    (found) => found?.name ?? [],
  );
  const find = await table.pools.get(name)?.finder([...new Set(['$key', 'id', ...names])]);
  const one = (key: Value): Value => {
    const found = key === null ? null : find?.(String(key));
    if (found === undefined)
      throw new ValueError(`no ${target} has ${describeValue(key)} as its ${['id', ...new Set(names)].join(' or ')}`);
    return found;
  };
  return (key) => (Array.isArray(key) ? key.map(one) : one(key));
}
