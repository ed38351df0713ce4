import type { Column, Table } from '../source/database.ts';
import type { Namespace } from './names.ts';
import type { ValueType } from './values.ts';

/** How a database's tables become entities, and where each property's values come from. */
export interface Mapping {
  readonly entities: Entity[];
  readonly enums: Enum[];
  /** What was left out or changed, each as a sentence. */
  readonly notes: string[];
}

export interface Entity {
  readonly name: string;
  readonly table: Table;
  readonly names: Namespace;
  readonly properties: Property[];
  readonly validations: string[];
}

export interface Enum {
  readonly name: string;
  /** The names of its values by their labels. */
  readonly values: ReadonlyMap<string, string>;
}

export interface Property {
  readonly name: string;
  readonly type: string;
  readonly annotations: string[];
  readonly derived?: string;
  readonly origin?: Origin;
}

export type Origin =
  | { readonly kind: 'value'; readonly column: Column; readonly type: ValueType }
  | { readonly kind: 'choice'; readonly column: Column; readonly enum: Enum }
  | { readonly kind: 'reference'; readonly link: Link }
  | { readonly kind: 'pairs'; readonly table: Table; readonly owner: Link; readonly item: Link };

/** A foreign key whose other table is known. */
export interface Link {
  readonly columns: readonly Column[];
  readonly target: Table;
  readonly targets: readonly Column[];
  readonly cascades: boolean;
}

export function columnsOf({ origin }: Property): readonly Column[] {
  return !origin || origin.kind === 'pairs' ? [] : origin.kind === 'reference' ? origin.link.columns : [origin.column];
}

/** A WebDSL string. */
export function quoted(text: string): string {
  return `"${text
    .replace(/["\\~]/g, '\\$&')
    .replaceAll('\n', '\\n')
    .replaceAll('\r', '\\r')}"`;
}
