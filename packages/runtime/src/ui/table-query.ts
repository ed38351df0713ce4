import { all, asTerm, type Condition } from '../access/row-rule.ts';
import { visibleRows } from '../access/visibility.ts';
import { isText } from '../html/fields/choices.ts';
import { q, type EntityType, type Property, type Query, type Term } from '../persistence/index.ts';
import { unlessNull } from '../values/index.ts';
import type { Element } from './definition.ts';
import { isNew } from './graph.ts';
import type { Screen } from './screen.ts';
import type { Search } from './searches.ts';

type Ordering = NonNullable<Query['orderBy']>[number];

/** A table's rows in SQL, to which searches and an order are added. */
export class TableQuery {
  readonly #screen: Screen;
  readonly #type: EntityType;
  readonly #base: Query;
  readonly #alias: string;
  readonly #conditions: Condition[];
  readonly #joins = new Map<string, NonNullable<Query['joins']>[number]>();

  private constructor(screen: Screen, type: EntityType, base: Query, alias: string, visible: Condition) {
    this.#screen = screen;
    this.#type = type;
    this.#base = base;
    this.#alias = alias;
    this.#conditions = [base.where ?? true, visible];
  }

  /** Undefined where the rows are not in the database: they are computed, or have unsaved changes. */
  static async of(screen: Screen, table: Element): Promise<TableQuery | undefined> {
    const listed = screen.typeOf(table);
    const base = listed?.kind === 'entity' ? await baseOf(screen, table, listed) : undefined;
    return base && new TableQuery(screen, base.type, base.query, base.alias, await visibleRows(screen.cx, base.type, base.alias));
  }

  /** False if SQL cannot search there. */
  async narrow(search: Search, path: readonly string[]): Promise<boolean> {
    const term = await this.#termAt(this.#type, this.#alias, path, true);
    if (term) this.#conditions.push(search.condition(term));
    return term !== undefined;
  }

  /** Undefined if SQL cannot sort so. Without an order, the rows keep their own. */
  async ordering(order: NonNullable<Element['sort']>): Promise<Ordering[] | undefined> {
    const orderBy: Ordering[] = [];
    for (const { path, descending } of order) {
      const term = await this.#termAt(this.#type, this.#alias, path, false);
      if (!term) return undefined;
      orderBy.push({ term, descending });
    }
    return orderBy;
  }

  async count(): Promise<number> {
    return (await this.#screen.cx.work.select<number>({ ...this.#matching(), select: [q.call('count', [])] }))[0] ?? 0;
  }

  rows(first: readonly Ordering[] = [], offset?: number, limit?: number): Promise<unknown[]> {
    const orderBy = [...first, ...(this.#base.orderBy ?? []), { term: q.path(`${this.#alias}.id`) }];
    return this.#screen.cx.work.select({ ...this.#matching(), select: [q.path(this.#alias)], orderBy, offset, limit });
  }

  #matching(): Query {
    const where = all(...this.#conditions);
    return {
      from: this.#base.from,
      joins: [...(this.#base.joins ?? []), ...this.#joins.values()],
      where: where === true ? undefined : asTerm(where),
    };
  }

  /** An empty path leads to the row's name. */
  async #termAt(from: EntityType, alias: string, [name, ...rest]: readonly string[], searching: boolean): Promise<Term | undefined> {
    const property = name === undefined || (name === 'name' && !from.properties.has(name)) ? from.display : from.properties.get(name);
    if (!property || /^(List|Set|File|Image|Secret|Other)$/.test(property.type)) return undefined;
    const isName = property.name !== name;
    if (searching && (property.type === 'UUID' || (isName && !isText({ ...property, derive: undefined })))) return undefined;
    const { targetType } = property;
    const term = property.derive
      ? this.#formula(from, property, alias)
      : property.transient
        ? undefined
        : q.path(`${alias}.${property.name}`);
    // SQL's own rounding differs from a Float's, which must not keep a search from finding the number that is shown.
    if (term && searching && property.derive && property.type === 'Float') return q.call('round', [q.call('toFloat', [term]), q.value(5)]);
    if (!targetType || !term) return term;
    if (term.kind !== 'path' || isName) return undefined;

    // A referenced row is joined only where it is visible, so a hidden one can be neither found nor placed by its values.
    const joined = this.#joins.get(term.path)?.alias ?? `uiJoined${this.#joins.size}`;
    const visible = await visibleRows(this.#screen.cx, targetType, joined);
    this.#joins.set(term.path, { path: term, alias: joined, left: true, on: visible === true ? undefined : asTerm(visible) });
    return this.#termAt(targetType, joined, rest, searching);
  }

  #formula(type: EntityType, property: Property, alias: string): Term | undefined {
    const isOverridden = type.family.some(({ properties }) => properties.get(property.name)?.owner !== property.owner);
    return isOverridden ? undefined : this.#screen.definition.formulas?.[`${property.owner.name}.${property.name}`]?.(alias);
  }
}

async function baseOf(
  screen: Screen,
  { items }: Element,
  listed: EntityType,
): Promise<{ query: Query; alias: string; type: EntityType } | undefined> {
  if (!items) return { query: { from: { e: listed.class } }, alias: 'e', type: listed };
  const owner = await screen.ownerOf(items);
  const property = owner?.$type.properties.get(items.path?.at(-1) ?? '');
  if (!owner || !property?.targetType) return undefined;

  if (property.derive) {
    const query = await unlessNull(async () => screen.definition.queries?.[`${property.owner.name}.${property.name}`]?.(screen.cx, owner));
    const [source] = Object.entries(query?.from ?? {});
    return query && source ? { query, alias: source[0], type: screen.cx.app.schema.type(source[1]) } : undefined;
  }
  const isChanged = screen.draft.changes.some(({ name }) => name !== undefined && (name === property.name || name === property.inverse));
  if (isNew(owner) || owner.$type.kind !== 'entity' || property.storage.kind === 'none' || isChanged) return undefined;
  const query: Query = {
    from: { owner: owner.$type.class },
    joins: [{ path: q.path(`owner.${property.name}`), alias: 'e' }],
    where: q.binary(q.path('owner'), '=', q.value(owner)),
    orderBy: [{ term: q.call('position', [q.path('e')]) }],
  };
  return { query, alias: 'e', type: property.targetType };
}
