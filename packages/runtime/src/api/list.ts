import { all, asTerm, type Condition } from '../access/row-rule.ts';
import type { Context } from '../context.ts';
import { isCollection, isNumeric, isStored } from '../crud/derived.ts';
import { isSortable, listingOf } from '../crud/listing.ts';
import { isText, matchesSearch, storedChoices } from '../html/fields/choices.ts';
import { isDateType } from '../html/fields/conversions.ts';
import { q, type Entity, type Property, type ValueType } from '../persistence/index.ts';
import { must } from '../values/index.ts';
import { HttpError } from '../web/http-error.ts';
import { idOf, represent } from './represent.ts';
import type { Resource } from './resources.ts';
import { scalars } from './scalars.ts';

export const limits = { usual: 50, most: 500 };

const comparisons = { is: '=', from: '>=', to: '<=' } as const;
type Comparison = keyof typeof comparisons;

/** By the name of the parameter: `price.from`. */
export function filtersOf({ readable }: Resource): Map<string, { readonly property: Property; readonly comparison: Comparison }> {
  const filtered = readable.filter((property) => isStored(property) && property.type !== 'File' && property.type !== 'Image');
  return new Map(
    filtered.flatMap((property) => {
      const isOrdered = isNumeric(property) || isDateType(property.type);
      const offered: Comparison[] = isOrdered ? ['is', 'from', 'to'] : ['is'];
      return offered.map((comparison) => [`${property.name}.${comparison}`, { property, comparison }] as const);
    }),
  );
}

export function sortKeys({ readable }: Resource): string[] {
  return readable.filter(isSortable).flatMap(({ name }) => [name, `-${name}`]);
}

export async function list(cx: Context, resource: Resource): Promise<unknown> {
  const { query, url } = must(cx.request);
  const limit = wholeNumber(query, 'limit', limits.usual, 1, limits.most);
  const offset = wholeNumber(query, 'offset', 0, 0, 2 ** 31 - 1);
  const sort = query.get('sort');
  if (sort !== null && !sortKeys(resource).includes(sort)) {
    throw new HttpError(400, `Cannot sort by '${sort}'. Choose from: ${sortKeys(resource).join(', ')}.`);
  }
  const { rows, count } = await listingOf(cx, resource.type, new URLSearchParams(sort === null ? {} : { sort }));
  const where = asTerm(all(rows.where ?? true, ...(await conditionsOf(cx, resource, query))));
  const orderBy = sort === null ? [{ term: q.path('e.id') }] : rows.orderBy;

  const [total = 0] = await cx.work.select<number>({ ...count, where });
  const items: unknown[] = [];
  for (const row of await cx.work.select<Entity>({ ...rows, where, orderBy, limit, offset }))
    items.push(await represent(cx, resource, row));
  const following = new URLSearchParams(query);
  following.set('offset', String(offset + limit));
  return { items, total, next: offset + limit < total ? `${url.replace(/\?.*/s, '')}?${following}` : null };
}

function wholeNumber(query: URLSearchParams, name: string, fallback: number, least: number, most: number): number {
  const text = query.get(name) ?? String(fallback);
  if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
  throw new HttpError(400, `The parameter ${name} must be a whole number from ${least} to ${most}.`);
}

async function conditionsOf(cx: Context, resource: Resource, query: URLSearchParams): Promise<Condition[]> {
  if (query.size > 100) throw new HttpError(400, 'A list takes at most 100 parameters.');
  const filters = filtersOf(resource);
  const texts = resource.readable.filter(isText).map(({ name }) => q.path(`e.${name}`));
  const conditions = [matchesSearch(query.get('q') ?? '', texts, q.path('e.id'))];
  const general = ['q', 'sort', 'limit', 'offset'];
  for (const [name, text] of query) {
    const filter = filters.get(name);
    if (filter) conditions.push(await conditionOf(cx, filter.property, filter.comparison, text));
    // A misspelt filter must not pass for none: the caller may go on to delete what it gets.
    else if (!general.includes(name))
      throw new HttpError(400, `There is no parameter '${name}'. Choose from: ${[...general, ...filters.keys()].join(', ')}.`);
  }
  return conditions;
}

async function conditionOf(cx: Context, property: Property, comparison: Comparison, text: string): Promise<Condition> {
  const { targetType, type, name } = property;
  const path = q.path(`e.${name}`);
  if (targetType) {
    // A hidden row matches nothing, like one that does not exist.
    const [chosen] = await storedChoices(cx, targetType).find([await idOf(cx, targetType, text)]);
    return chosen !== undefined && (isCollection(property) ? q.binary(q.value(chosen), 'in', path) : q.binary(path, '=', q.value(chosen)));
  }
  const isLiteral = (isNumeric(property) || type === 'Bool') && /^(true|false|-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?)$/.test(text);
  const parsed = scalars[isText(property) ? 'String' : (type as ValueType)].read(isLiteral ? JSON.parse(text) : text);
  if ('problem' in parsed) throw new HttpError(400, `The parameter ${name}.${comparison} is wrong. ${parsed.problem}`);
  return q.binary(path, comparisons[comparison], q.value(parsed.value));
}
