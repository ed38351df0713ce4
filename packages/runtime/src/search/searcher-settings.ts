import { rootClause, textsOf, type Criteria } from './criteria.ts';
import { Facet, sameFacet } from './facet.ts';
import { textOf } from './fields.ts';
import { range, type Clause } from './query/clauses.ts';
import { parseRanges } from './query/syntax.ts';

export type Text = string | null;
export type Many<T> = T | null | readonly (T | null)[];

export const listOf = <T>(items: Many<T>): T[] => ([items].flat() as (T | null)[]).filter((item) => item !== null);
export const countOf = (value: number | null): number | undefined => (value === null ? undefined : Math.max(Math.trunc(value) || 0, 0));

/** The functions of a searcher that only set or read its criteria. */
export class SearcherSettings {
  criteria: Criteria = {};

  #set(change: Criteria): this {
    this.criteria = { ...this.criteria, ...change };
    return this;
  }

  query = (text: Text): this => this.#set({ main: { kind: 'typed', text: text ?? '' } });
  moreLikeThis = (text: Text): this => this.#set({ main: { kind: 'similar', text: text ?? '' } });
  range = (low: unknown, high: unknown, includesLow: boolean | null = true, includesHigh: boolean | null = true): this =>
    this.#set({ main: range(low, high, includesLow, includesHigh) });
  matching = (...clauses: Clause[]): this => this.#set({ clauses: [...(this.criteria.clauses ?? []), ...clauses] });
  getQuery = (): string => textsOf(rootClause(this.criteria))[0] ?? '';

  fields = (names: Many<string>): this => this.#set({ fields: listOf(names).length > 0 ? listOf(names) : undefined });
  boost = (field: Text, boost: number | null): this => this.#set({ boosts: [...(this.criteria.boosts ?? []), [field ?? '', boost ?? 1]] });
  allowLuceneSyntax = (allow: boolean | null): this => this.#set({ plain: !allow });
  defaultAnd = (): this => this.#set({ strict: true });
  defaultOr = (): this => this.#set({ strict: false });

  setLimit = (limit: number | null): this => this.#set({ limit: countOf(limit) });
  setOffset = (offset: number | null): this => this.#set({ offset: countOf(offset) });
  sortAsc = (field: Text): this => this.#sort(field ?? '', false);
  sortDesc = (field: Text): this => this.#sort(field ?? '', true);
  clearSorting = (): this => this.#set({ sorting: undefined });

  setNamespace = (namespace: Text): this => this.#set({ namespace: namespace ?? undefined });
  getNamespace = (): string => this.criteria.namespace ?? '';
  removeNamespace = (): this => this.setNamespace(null);

  addFieldFilter = (field: Text, value: unknown, negated?: boolean): this =>
    this.#set({ filters: [...(this.criteria.filters ?? []), { field: field ?? '', value: textOf(value), negated }] });
  getFieldFilterValue = (field: Text): Text => this.criteria.filters?.findLast((filter) => filter.field === field)?.value ?? null;
  getFilteredFields = (): string[] => [...new Set(this.criteria.filters?.map(({ field }) => field))];
  removeFieldFilter = (field: Text): this => this.#set({ filters: this.criteria.filters?.filter((filter) => filter.field !== field) });
  clearFieldFilters = (): this => this.#set({ filters: undefined });

  /** Takes the most facets to list, or their ranges. */
  enableFaceting(field: Text, first: number | Text | Clause, ...more: Clause[]): this {
    const given =
      typeof first === 'object' && first
        ? [first, ...more].flatMap((clause) => (clause.kind === 'range' ? [clause.range] : []))
        : undefined;
    const wanted =
      typeof first === 'number' ? { limit: countOf(first) } : { ranges: typeof first === 'string' ? parseRanges(first) : given };
    return this.#set({
      facets: [...(this.criteria.facets ?? []).filter((facet) => facet.field !== field), { field: field ?? '', ...wanted }],
    });
  }

  addFacetSelection(facets: Many<Facet>): this {
    const added = listOf(facets).map(({ data }) => ({ ...data, count: undefined, selected: true }));
    return this.#set({ selection: [...(this.removeFacetSelection(facets).criteria.selection ?? []), ...added] });
  }

  removeFacetSelection = (facets: Many<Facet>): this =>
    this.#set({ selection: this.criteria.selection?.filter((facet) => !listOf(facets).some(({ data }) => sameFacet(facet, data))) });
  getFacetSelection = (field?: Text): Facet[] =>
    (this.criteria.selection ?? []).filter((facet) => field === undefined || facet.field === field).map((facet) => new Facet(facet));
  clearFacetSelection = (field?: Text): this => this.removeFacetSelection(this.getFacetSelection(field));

  #sort(field: string, descending: boolean): this {
    return this.#set({ sorting: [...(this.criteria.sorting ?? []).filter((key) => key.field !== field), { field, descending }] });
  }
}
