import type { Expression } from './expressions.ts';

/** Present when an entity is searchable. Each such entity has the native type `<Entity>Searcher`. */
export interface Search {
  readonly mappings: readonly SearchMapping[];
  /** Those that a field uses. */
  readonly analyzers: Readonly<Record<string, Analyzer>>;
  readonly defaultAnalyzer?: string;
}

export interface SearchMapping {
  readonly entity: string;
  /** The inherited and the embedded ones too. */
  readonly fields: readonly SearchField[];
  /** A property. */
  readonly namespace?: string;
  /** A set of `DynamicSearchField`, over `this`. */
  readonly dynamicFields?: Expression;
}

export interface SearchField {
  readonly name: string;
  /** The properties that lead to its values. `owner as Editor` follows only instances of that subclass. */
  readonly path: readonly string[];
  /** An `exact` field holds each value as one term. */
  readonly kind: 'text' | 'exact' | 'number' | 'date' | 'dateTime' | 'time';
  readonly analyzer?: string;
  readonly boost?: number;
  readonly isDefault?: boolean;
}

export interface Analyzer {
  readonly index: readonly AnalyzerStep[];
  /** Where queries are analysed differently. */
  readonly query?: readonly AnalyzerStep[];
}

/** A character filter, tokenizer or token filter, under Lucene's name. */
export interface AnalyzerStep {
  readonly name: string;
  readonly options?: Readonly<Record<string, string>>;
  /** Of the word list that it names. */
  readonly lines?: readonly string[];
}
