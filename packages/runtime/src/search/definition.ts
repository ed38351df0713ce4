import type { Context } from '../context.ts';
import type { Entity, EntityClass } from '../persistence/index.ts';

/** What the generator makes of search mappings and analyzers. */
export interface SearchDefinition {
  readonly mappings: readonly MappingDefinition[];
  readonly analyzers?: Readonly<Record<string, AnalyzerDefinition>>;
  readonly defaultAnalyzer?: string;
}

/** All fields of one entity, the inherited and the embedded ones included. */
export interface MappingDefinition {
  readonly entity: EntityClass;
  readonly fields: readonly FieldDefinition[];
  readonly namespace?: string;
  dynamicFields?(cx: Context, self: Entity): Promise<readonly (DynamicSearchField | null)[] | null>;
}

/** An `exact` field holds each value as one term. */
export type FieldKind = 'text' | 'exact' | 'number' | 'date' | 'dateTime' | 'time';

export interface FieldDefinition {
  readonly name: string;
  /** The properties that lead to its values, if not just `name`. `owner as Editor` follows only instances of that subclass. */
  readonly path?: readonly string[];
  readonly kind: FieldKind;
  readonly analyzer?: string;
  readonly boost?: number;
  readonly isDefault?: boolean;
}

export interface AnalyzerDefinition {
  readonly index: readonly AnalyzerStep[];
  /** Where queries are analysed differently. */
  readonly query?: readonly AnalyzerStep[];
}

export interface AnalyzerStep {
  readonly name: string;
  readonly options?: Readonly<Record<string, string>>;
  /** Of the word list that the step names. */
  readonly lines?: readonly string[];
}

/** A field whose name is computed, as an entity's `getDynamicSearchFields` gives it. */
export class DynamicSearchField {
  readonly name: string;
  readonly value: string;

  constructor(name: string | null, value: string | null) {
    this.name = name ?? '';
    this.value = value ?? '';
  }
}
