import { hasWords, type Field } from './fields.ts';
import type { Clause, Occurrence, Range } from './query/clauses.ts';

export interface FacetData {
  readonly field: string;
  readonly value: string;
  readonly range?: Range;
  readonly count?: number;
  readonly selected?: boolean;
  readonly occurs?: Occurrence;
}

/** A value or a range of a field, with the number of results that have it. */
export class Facet {
  data: FacetData;

  constructor(data: FacetData = { field: '', value: '' }) {
    this.data = data;
  }

  getFieldName = (): string => this.data.field;
  getValue = (): string => this.data.value;
  getCount = (): number => this.data.count ?? 0;
  isSelected = (): boolean => this.data.selected ?? false;
  isMust = (): boolean => this.data.occurs === 'must';
  isMustNot = (): boolean => this.data.occurs === 'mustNot';
  isShould = (): boolean => (this.data.occurs ?? 'should') === 'should';
  must = (): this => this.#occurring('must');
  mustNot = (): this => this.#occurring('mustNot');
  should = (): this => this.#occurring('should');
  toString = (): string => this.data.value;

  #occurring(occurs: Occurrence): this {
    this.data = { ...this.data, occurs };
    return this;
  }
}

export const sameFacet = (a: FacetData, b: FacetData): boolean => a.field === b.field && a.value === b.value;

export function rangeFacet(field: string, range: Range): FacetData {
  return {
    field,
    range,
    value: `${range.includesLow ? '[' : '{'}${range.low ?? '*'} TO ${range.high ?? '*'}${range.includesHigh ? ']' : '}'}`,
  };
}

export function facetClause({ range, value }: FacetData, field: Field): Clause {
  const fields = [{ name: field.name }];
  return range ? { kind: 'range', range, fields } : { kind: hasWords(field) ? 'term' : 'word', text: value, fields };
}
