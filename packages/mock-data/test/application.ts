import { primitiveNames, SourceFile } from '@modelwright/core';
import { batchesOf, prepareTables } from '../src/index.ts';

export const span = new SourceFile('test.app', '').span(0);
export const now = Date.parse('2024-06-15T12:00:00Z');

/** Entities from `{ Order: { number: 'Int id', lines: 'List<Line> inverse=order' }, Status: ['open', 'paid'] }`. */
export function applicationOf(shapes) {
  const typeOf = (text) => {
    const [, kind, element] = /^(List|Set)<(.*)>$/.exec(text) ?? [];
    return kind
      ? { kind: kind.toLowerCase(), element: typeOf(element) }
      : { kind: primitiveNames.includes(text) ? 'primitive' : 'entity', name: text };
  };
  const entities = Object.entries(shapes).map(([heading, shape]) => {
    const [name, parent] = heading.split(':');
    const common = { name, parent, invariants: [], functions: [], construct: [], span };
    if (Array.isArray(shape))
      return { ...common, kind: 'enum', properties: [], values: shape.map((value) => ({ name: value, label: `Is ${value}` })) };
    const properties = Object.entries(shape).map(([property, text]) => {
      const [type, ...notes] = text.split(' ');
      const note = (key) => notes.find((other) => other.startsWith(`${key}=`))?.slice(key.length + 1);
      return {
        name: property,
        type: typeOf(type),
        identity: notes.includes('id') ? {} : undefined,
        notNull: notes.includes('required'),
        composite: notes.includes('owned'),
        length: note('length') && Number(note('length')),
        inverse: note('inverse') && { property: note('inverse'), declared: true },
        span,
      };
    });
    return { ...common, kind: 'entity', properties };
  });
  for (const property of entities.flatMap(({ properties }) => properties).filter(({ inverse }) => inverse?.declared)) {
    const target = entities.find(({ name }) => name === (property.type.element ?? property.type).name);
    target.properties.find(({ name }) => name === property.inverse.property).inverse ??= { property: property.name, declared: false };
  }
  return { entities };
}

/** The rows of each entity, as objects. `judge` gets such an object too. */
export async function rowsOf(application, plans, { part, judge, ...options } = {}) {
  const result = {};
  for (const table of await prepareTables(application, plans, { seed: 1, now, ...options })) {
    const named = (row) => Object.fromEntries([['id', row[0]], ...table.columns.map(({ name }, index) => [name, row[index + 1]])]);
    const rows = (result[table.plan.entity] ??= []);
    for await (const batch of batchesOf(table, { part, judge: judge && ((row) => judge(named(row), table.plan.entity)) })) {
      if (batch.wanted) rows.push(...batch.rows.map(named));
    }
  }
  return result;
}

/** Pearson's statistic as standard deviations from what chance gives. Beyond 4 the counts do not follow the shares. */
export function misfit(values, shares) {
  const counts = new Map();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  if ([...counts.keys()].some((value) => !shares.has(value))) return Infinity;
  const statistic = [...shares].reduce(
    (sum, [value, share]) => sum + ((counts.get(value) ?? 0) - share * values.length) ** 2 / (share * values.length),
    0,
  );
  return (statistic - (shares.size - 1)) / Math.sqrt(2 * (shares.size - 1));
}

export const evenly = (values) => new Map(values.map((value) => [value, 1 / values.length]));
export const upTo = (count, from = 0) => Array.from({ length: count }, (_, index) => from + index);
