import type { Span } from '@modelwright/core';
import type { Slot, Value } from './plan.ts';
import type { Column } from './values/columns.ts';

/** The slot `$row`, which counts from 0. */
export function rowSlot(span: Span): Slot {
  return { name: '$row', source: { kind: 'sequence', start: 0, step: 1 }, span };
}

/** Fills a column with the value at the index that `slot` holds. The values of a reference are keys of its rows. */
export function givenSlots(column: Column, values: readonly Value[], span: Span, slot = '$row'): Slot[] {
  if (column.type !== 'reference') return [{ name: column.name, source: { kind: 'select', slot, values }, span }];
  const keys = `${column.name}.$key`;
  return [
    { name: keys, source: { kind: 'select', slot, values }, span },
    { name: column.name, source: { kind: 'lookup', slot: keys }, span },
  ];
}
