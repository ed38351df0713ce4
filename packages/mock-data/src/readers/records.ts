import type { Span } from '@modelwright/core';

/** A field of a data file: text, or what JSON can add to that. */
export type Field = string | number | boolean | null | readonly Field[];

export interface DataRecord {
  /** By the names that the file uses. */
  readonly fields: ReadonlyMap<string, Field>;
  readonly span: Span;
}

/** Tells which names are those of the entity's properties. That is how a header, or the element that is a row, is found. */
export type IsKnown = (name: string) => boolean;
