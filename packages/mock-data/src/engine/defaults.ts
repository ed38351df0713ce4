import { lineage, type Expression } from '@modelwright/core';
import type { Slot, Source, TablePlan } from '../plan.ts';
import { blankValue, columnsOf, type Column, type Entities } from '../values/columns.ts';

/** A slot for each property that the plan leaves at a default that is known without running the application. */
export function defaultSlots(application: Entities, plan: TablePlan): Slot[] {
  const constructed = lineage(application, plan.entity).some(({ construct }) => construct.length > 0);
  return columnsOf(application, plan.entity).flatMap((column): Slot[] => {
    if (column.storedBy || plan.slots.some(({ name }) => name === column.name)) return [];
    const source = knownDefault(column);
    // A constructor may change any default, but `now()` must follow `--now` for the result to be repeatable.
    if (!source || (constructed && source.kind !== 'now')) return [];
    return [{ name: column.name, source, convert: source.kind === 'now' ? 'date' : undefined, span: plan.span }];
  });
}

export function knownDefault(column: Column): Source | undefined {
  const { defaultValue } = column.property;
  return defaultValue ? sourceOf(defaultValue, column) : { kind: 'constant', value: blankValue(column) };
}

function sourceOf(expression: Expression, column: Column): Source | undefined {
  switch (expression.kind) {
    case 'literal':
      return { kind: 'constant', value: expression.value };
    case 'cast':
      return sourceOf(expression.operand, column);
    case 'negate':
      return expression.operand.kind === 'literal' ? { kind: 'constant', value: -Number(expression.operand.value) } : undefined;
    case 'global':
      return column.target?.values?.some(({ name }) => name === expression.name) ? { kind: 'constant', value: expression.name } : undefined;
    case 'collection':
      return expression.items.length === 0 ? { kind: 'constant', value: [] } : undefined;
    case 'native':
      return ['now', 'today'].includes(expression.member.name) && expression.arguments.length === 0 ? { kind: 'now' } : undefined;
    default:
      return undefined;
  }
}
