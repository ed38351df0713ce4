import { facetClause, Facet, rangeFacet, sameFacet, type FacetData } from './facet.ts';
import { fromOrderKey } from './fields.ts';
import { namespaceField, type Mapping } from './mapping.ts';
import type { Clause, Range } from './query/clauses.ts';
import type { Finder } from './query/finder.ts';
import { allOf, nothing, Planner, type Options, type Plan } from './query/plan.ts';

/** All that a searcher has been told, as plain data. */
export interface Criteria extends Options {
  /** What `query`, `range` or `moreLikeThis` set last. It searches `fields`. */
  readonly main?: Clause;
  readonly fields?: readonly string[];
  /** Those of `matching`. */
  readonly clauses?: readonly Clause[];
  readonly filters?: readonly { readonly field: string; readonly value: string; readonly negated?: boolean }[];
  readonly facets?: readonly { readonly field: string; readonly limit?: number; readonly ranges?: readonly Range[] }[];
  readonly selection?: readonly FacetData[];
  readonly sorting?: readonly { readonly field: string; readonly descending: boolean }[];
  readonly namespace?: string;
  readonly limit?: number;
  readonly offset?: number;
}

export function rootClause({ main, fields, clauses = [] }: Criteria): Clause {
  return { kind: 'group', clauses: [...(main ? [main] : []), ...clauses], fields: fields?.map((name) => ({ name })) };
}

export function textsOf(clause: Clause): string[] {
  return clause.kind === 'group' ? clause.clauses.flatMap(textsOf) : clause.kind === 'range' ? [] : [clause.text];
}

/** A blank query finds everything, and one of only stop words nothing. */
export function queryPlan(mapping: Mapping, criteria: Criteria, fields?: Clause['fields']): Plan {
  const root = rootClause(criteria);
  return (
    new Planner(mapping, criteria).plan({ ...root, fields: fields ?? root.fields }) ??
    (textsOf(root).join('').trim() === '' ? allOf([]) : nothing)
  );
}

/** A plan that narrows the results, and leaves their order alone. */
function narrowing(mapping: Mapping, clause: Clause): Plan {
  return new Planner(mapping, {}).plan(clause, undefined, 0) ?? nothing;
}

export function namespacePlans(mapping: Mapping, namespace: string | null | undefined): Plan[] {
  return namespace ? [narrowing(mapping, { kind: 'term', text: namespace, fields: [{ name: namespaceField }] })] : [];
}

export function fullPlan(mapping: Mapping, criteria: Criteria): Plan {
  const { filters = [], selection = [], namespace } = criteria;
  const must = [queryPlan(mapping, criteria), ...namespacePlans(mapping, namespace)];
  const mustNot: Plan[] = [];
  const alternatives = new Map<string, Clause[]>();
  for (const { field, value, negated } of filters) {
    (negated ? mustNot : must).push(narrowing(mapping, { kind: 'phrase', text: value, slop: 0, fields: [{ name: field }] }));
  }
  for (const facet of selection) {
    const clause = facetClause(facet, mapping.field(facet.field));
    if ((facet.occurs ?? 'should') === 'should') alternatives.set(facet.field, [...(alternatives.get(facet.field) ?? []), clause]);
    else (facet.occurs === 'must' ? must : mustNot).push(narrowing(mapping, clause));
  }
  for (const clauses of alternatives.values()) must.push(narrowing(mapping, { kind: 'group', clauses }));
  return { kind: 'boolean', must, mustNot, should: [] };
}

/** A field's own `should` selections do not narrow its counts, so the alternatives stay on offer. What is selected is always listed. */
export async function facetsOf(finder: Finder, criteria: Criteria, name: string): Promise<Facet[]> {
  const { mapping } = finder;
  const { selection = [], facets = [] } = criteria;
  const field = mapping.field(name);
  const { limit = 10, ranges } = facets.findLast((each) => each.field === name) ?? {};
  const plan = fullPlan(mapping, {
    ...criteria,
    selection: selection.filter(({ field, occurs = 'should' }) => field !== name || occurs !== 'should'),
  });
  const counted = async (facet: FacetData): Promise<FacetData> => ({
    ...facet,
    count: await finder.count(allOf([plan, narrowing(mapping, facetClause(facet, field))])),
  });
  const found: FacetData[] = [];
  if (ranges) {
    for (const range of ranges) found.push(await counted(rangeFacet(name, range)));
  } else {
    const counts =
      field.kind === 'text' ? (await finder.termCounts(plan, field)).slice(0, limit) : await finder.valueCounts(plan, field, limit);
    for (const [key, count] of counts) found.push({ field: name, value: fromOrderKey(field, key), count });
  }
  for (const facet of selection)
    if (facet.field === name && !found.some((other) => sameFacet(facet, other))) found.push(await counted(facet));
  return found.map((facet) => new Facet({ ...selection.find((other) => sameFacet(facet, other)), ...facet }));
}
