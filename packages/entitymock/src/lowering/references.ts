import { closest } from '@modelwright/core';
import { columnsOf, entityNamed, isA, someOf, type Column, type Slot, type Source } from '@modelwright/mock-data';
import type * as ast from '../generated/ast.ts';
import type { Context } from './context.ts';
import type { PathAt } from './definitions.ts';
import { typeOfColumn, type Computed, type Slots } from './drawn.ts';
import { lowerCount } from './rows.ts';

const maxItems = 100_000;

export function lowerRef(context: Context, node: ast.Ref, column: Column): Slot | undefined {
  const { name, target } = column;
  const span = context.span(node, 'name');
  const misuse = (is: string, fix: string): undefined => context.report('entitymock/misuse', span, { name, is, fix });
  if (!target) return misuse('is not a reference', "Fill it with 'var'.");
  if (node.min !== undefined && !column.many) return misuse('refers to one row', "Remove 'rows'.");
  const empty = node.empty === undefined ? undefined : context.share(node, 'empty', node.empty);
  if (empty && column.required) return misuse('must always have a value', "Remove 'empty for'.");
  const share = context.share(node, 'optional', node.optional ?? '100');
  const count = node.min === undefined ? undefined : lowerCount(context, node, maxItems);
  if (target.kind === 'enum') {
    if (node.mocking !== undefined)
      return misuse(`holds a value of the enum ${target.name}`, "Write 'to existing entities', or list the values with 'var'.");
    return { name, span, empty, source: enumSource(column, share, count) };
  }
  if (node.mocking === undefined) return { name, span, empty, source: { kind: 'reference', share, count } };

  const named = context.mockings.filter((entry) => entry.node.name === node.mocking);
  const mocking = named.find(({ mock }) => mock === context.mock) ?? named[0];
  const at = context.span(node, 'mocking');
  context.notes?.mocking(at, mocking);
  if (!mocking) {
    return context.report('entitymock/unknown', at, {
      what: 'mocking',
      name: node.mocking,
      suggestion: closest(
        node.mocking,
        context.mockings.map((entry) => entry.node.name),
      ),
    });
  }
  const entity = entityNamed(context.application, mocking.node.entity)?.name;
  if (entity !== undefined && !isA(context.application, entity, target.name))
    return context.report('entitymock/type', at, { name, expected: target.name, found: entity });
  return { name, span, empty, source: { kind: 'reference', table: mocking.table, share, count } };
}

function enumSource({ target, many }: Column, share: number, count = { min: 1, max: 3 }): Source {
  const all = target?.values?.map(({ name }) => name) ?? [];
  const values = all.slice(0, Math.max(1, Math.round(all.length * share)));
  if (!many) return { kind: 'pick', values: values.length > 0 ? values : [null] };
  return someOf(values, count);
}

/** `department.manager.name`, where `start` is the property `department` and `path` holds what follows it. */
export function lowerThrough(context: Context, slots: Slots, start: Column, path: PathAt): Computed | undefined {
  let column = start;
  const walked: string[] = [];
  const sourceOf = (): Source =>
    walked.length > 0 ? { kind: 'through', slot: start.name, path: [...walked] } : { kind: 'copy', slot: start.name };
  for (const [place, name] of path.segments.entries()) {
    const span = path.spanAt(place);
    const last = place === path.segments.length - 1;
    const { target } = column;
    if (!target || column.many)
      return context.report('entitymock/misuse', span, { name: column.name, is: 'does not refer to one row', fix: `Remove '.${name}'.` });
    if (target.kind === 'enum' && name === 'name' && last) {
      const labels = new Map(target.values?.map((value) => [value.name, value.label]));
      const input = walked.length > 0 ? slots.add({ name: [start.name, ...walked].join('.'), source: sourceOf(), span }) : start.name;
      return {
        kind: 'computed',
        type: 'String',
        source: { kind: 'calculate', inputs: [input], random: false, run: (_, value) => labels.get(String(value)) ?? null },
      };
    }
    walked.push(name);
    if (name === 'id' && last && target.kind !== 'enum') return { kind: 'computed', type: 'String', source: sourceOf() };
    const columns = target.kind === 'enum' ? [] : columnsOf(context.application, target.name);
    const next = context.find(columns, name, span, 'stored property', target.name);
    if (!next) return undefined;
    column = next;
  }
  if (column.type === 'reference' && walked.length > 0) {
    return context.report('entitymock/misuse', path.spanAt(walked.length - 1), {
      name: column.name,
      is: 'refers to rows',
      fix: `Name a property of one, as in '${column.name}.id'.`,
    });
  }
  return { kind: 'computed', type: typeOfColumn(column), source: sourceOf(), column: column.type === 'reference' ? column : undefined };
}
