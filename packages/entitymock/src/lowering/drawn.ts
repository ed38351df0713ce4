import type { Span } from '@modelwright/core';
import type { Column, Slot, Source, Value } from '@modelwright/mock-data';
import type { Type } from '@modelwright/xbase';
import type * as ast from '../generated/ast.ts';
import { literalOf, type Context } from './context.ts';

/** What a definition gives. */
export type Drawn = Listed | Computed;

/** One of some values that the file spells out, so each can be checked and converted beforehand. */
export interface Listed {
  readonly kind: 'listed';
  /** The slot that holds the index. */
  readonly index: string;
  readonly values: readonly Value[];
  readonly spans: readonly Span[];
  /** Set where the values are the names of a resource's items. */
  readonly resource?: ast.Resource;
}

export interface Computed {
  readonly kind: 'computed';
  readonly source: Source;
  readonly type: Type;
  /** Set where the source is a reference to a row. */
  readonly column?: Column;
}

/** The slots of one mocking, in the order in which they are needed. */
export class Slots {
  readonly list: Slot[] = [];

  /** A name is added once. */
  add(slot: Slot): string {
    if (!this.list.some(({ name }) => name === slot.name)) this.list.push(slot);
    return slot.name;
  }

  /** A slot that holds the value itself. */
  hold(drawn: Drawn, name: string, span: Span): string {
    if (drawn.kind === 'listed') return this.add({ name, source: { kind: 'select', slot: drawn.index, values: drawn.values }, span });
    return drawn.source.kind === 'copy' ? drawn.source.slot : this.add({ name, source: drawn.source, span });
  }
}

export function listOf(context: Context, index: string, literals: readonly ast.Literal[]): Listed {
  return { kind: 'listed', index, values: literals.map(literalOf), spans: literals.map((literal) => context.span(literal)) };
}

export function typeOf(drawn: Drawn): Type {
  if (drawn.kind === 'computed') return drawn.type;
  const values = drawn.values.filter((value) => value !== null);
  if (values.every((value) => typeof value === 'string')) return 'String';
  if (values.every((value) => typeof value === 'boolean')) return 'boolean';
  if (!values.every((value) => typeof value === 'number')) return 'Object';
  return values.every((value) => value === (value | 0)) ? 'int' : values.every(Number.isInteger) ? 'long' : 'double';
}

/** The Xbase type of a property's value. */
export function typeOfColumn({ type, many, target }: Column): Type {
  if (many) return 'List<Object>';
  if (type === 'reference') return target?.name ?? 'Object';
  const types: Partial<Record<Column['type'], Type>> = {
    Int: 'int',
    Long: 'long',
    Float: 'double',
    Double: 'double',
    Bool: 'boolean',
    File: 'Object',
    Image: 'Object',
  };
  return types[type] ?? (type === 'Date' || type === 'DateTime' || type === 'Time' ? 'Date' : 'String');
}
