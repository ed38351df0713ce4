import { all, asTerm } from '../access/row-rule.ts';
import { visibleRows } from '../access/visibility.ts';
import type { Context } from '../context.ts';
import { isText, matchesSearch, searchedTexts, sortableName } from '../html/fields/choices.ts';
import { q, type EntityType, type Property, type Query, type Term } from '../persistence/index.ts';
import { isCollection, isStored, propertiesOf } from './derived.ts';
import { filtersOf, type Filter } from './filters.ts';

/** The rows that a list's address asks for: `q` searches, `sort` names a property, with `-` before it to descend. */
export interface Listing {
  readonly search: string;
  readonly filters: readonly Filter[];
  readonly sort: { readonly property: Property; readonly descending: boolean } | undefined;
  readonly rows: Query;
  readonly count: Query;
}

export function isSortable(property: Property): boolean {
  const { targetType, type } = property;
  if (!isStored(property) || isCollection(property) || ['Secret', 'File', 'Image'].includes(type)) return false;
  return !targetType || sortableName(targetType) !== undefined;
}

export async function listingOf(cx: Context, type: EntityType, query: URLSearchParams): Promise<Listing> {
  const search = query.get('q')?.trim() ?? '';
  const filters = await filtersOf(cx, type, query);
  const asked = query.get('sort') ?? '';
  const named = type.properties.get(asked.replace(/^-/, ''));
  const property = named && isSortable(named) ? named : sortableName(type);
  const sort = property && { property, descending: property === named && asked.startsWith('-') };

  // A referenced row is joined only where it is visible, so a hidden one can be neither found nor placed by its name.
  const joins = new Map<Property, NonNullable<Query['joins']>[number]>();
  async function nameOf(reference: Property): Promise<Term | undefined> {
    const { targetType } = reference;
    const name = targetType && sortableName(targetType);
    if (!targetType || !name) return undefined;
    const alias = joins.get(reference)?.alias ?? `r${joins.size}`;
    const visible = await visibleRows(cx, targetType, alias);
    joins.set(reference, { path: q.path(`e.${reference.name}`), alias, left: true, on: visible === true ? undefined : asTerm(visible) });
    return q.path(`${alias}.${name.name}`);
  }

  const texts = searchedTexts(type, 'e');
  for (const reference of search === '' ? [] : propertiesOf(type).filter(isSortable)) {
    const name = reference.targetType && sortableName(reference.targetType);
    const term = name && isText(name) ? await nameOf(reference) : undefined;
    if (term) texts.push(term);
  }
  const where = all(
    await visibleRows(cx, type, 'e'),
    matchesSearch(search, texts, q.path('e.id')),
    ...filters.map(({ condition }) => condition),
  );
  const matching = { from: { e: type.class }, joins: [...joins.values()], where: where === true ? undefined : asTerm(where) };

  const key = sort && ((sort.property.targetType?.kind !== 'enum' && (await nameOf(sort.property))) || q.path(`e.${sort.property.name}`));
  const orderBy = [...(key ? [key] : []), q.path('e.id')].map((term) => ({ term, descending: sort?.descending }));
  return {
    search,
    filters,
    sort,
    rows: { ...matching, joins: [...joins.values()], select: [q.path('e')], orderBy },
    count: { ...matching, select: [q.call('count', [])] },
  };
}
