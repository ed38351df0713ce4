import type { Context } from '../context.ts';
import type { Entity, EntityClass } from '../persistence/index.ts';
import { facetsOf, fullPlan, namespacePlans, queryPlan } from './criteria.ts';
import type { Facet } from './facet.ts';
import type { Mapping } from './mapping.ts';
import { Finder } from './query/finder.ts';
import { highlight } from './query/highlight.ts';
import { completions, corrections, type Source } from './query/suggestions.ts';
import { countOf, listOf, SearcherSettings, type Many, type Text } from './searcher-settings.ts';
import { recordSearch } from './statistics.ts';

type Count = number | null;
type Highlighting = [field: Text, text: Text, before?: Text, after?: Text, fragments?: Count, length?: Count, separator?: Text];

const usualText = 50 * 1024;

/** A search of one entity. It runs whenever it is asked for results, so they are never stale. */
export class Searcher<E extends Entity = Entity> extends SearcherSettings {
  readonly mapping: Mapping;
  readonly #cx: Context;
  #milliseconds = 0;

  constructor(cx: Context, entity: EntityClass<E>) {
    super();
    const mapping = cx.app.search.mapping(entity.$definition.name);
    if (!mapping) throw new TypeError(`${entity.$definition.name} cannot be searched before its index is open.`);
    this.#cx = cx;
    this.mapping = mapping;
  }

  async results(): Promise<E[]> {
    const { mapping, criteria } = this;
    const { sorting = [], limit = Number.MAX_SAFE_INTEGER, offset = 0 } = criteria;
    const keys = sorting.map(({ field, descending }) => ({ field: mapping.field(field), descending }));
    const ids = await this.#timed((finder) => finder.ids(fullPlan(mapping, criteria), keys, limit, offset));
    return this.#cx.work.getMany(mapping.type.class as EntityClass<E>, ids);
  }

  /** Whatever the limit and offset. */
  count = (): Promise<number> => this.#timed((finder) => finder.count(fullPlan(this.mapping, this.criteria)));
  getFacets = async (field: Text): Promise<Facet[]> => facetsOf(await Finder.open(this.#cx, this.mapping), this.criteria, field ?? '');

  escapeQuery = (text: Text): string => (text ?? '').replace(/[-+!(){}[\]^"“”„~*?:\\/&|]|\b(?:AND|OR|NOT)\b/g, '\\$&');

  searchTimeMillis = (): number => Math.round(this.#milliseconds);
  searchTimeSeconds = (): number => Math.fround(this.searchTimeMillis() / 1000);
  searchTime = (): string => `${this.searchTimeMillis()} ms`;

  highlight = (...given: Highlighting): string => this.#highlight(given, false, usualText);
  highlightLargeText = (...given: Highlighting): string => this.#highlight(given, false, Infinity);
  highlightHTML = (...given: Highlighting): string => this.#highlight(given, true, usualText);
  highlightLargeHTML = (...given: Highlighting): string => this.#highlight(given, true, Infinity);

  autoCompleteSuggest = (text: Text, fields: Many<string>, limit: Count): Promise<string[]> =>
    this.completeIn(text, this.getNamespace(), fields, limit);
  spellSuggest = (text: Text, fields: Many<string>, accuracy: number | null, limit: Count): Promise<string[]> =>
    this.correctIn(text, this.getNamespace(), fields, accuracy, limit);

  async completeIn(text: Text, namespace: Text, fields: Many<string>, limit: Count): Promise<string[]> {
    return completions(await this.#source(namespace, fields), text ?? '', countOf(limit) ?? 10);
  }

  async correctIn(text: Text, namespace: Text, fields: Many<string>, accuracy: number | null, limit: Count): Promise<string[]> {
    return corrections(await this.#source(namespace, fields), text ?? '', accuracy ?? 0.6, countOf(limit) ?? 10);
  }

  async #source(namespace: Text, fields: Many<string>): Promise<Source> {
    const { mapping } = this;
    const finder = await Finder.open(this.#cx, mapping);
    return { finder, fields: listOf(fields).map((name) => mapping.field(name)), within: namespacePlans(mapping, namespace) };
  }

  #highlight([name, text, before, after, fragments, length, separator]: Highlighting, html: boolean, most: number): string {
    const field = this.mapping.field(name ?? '');
    const tags = { before: before ?? '<b>', after: after ?? '</b>', separator: separator ?? ' … ' };
    const style = { ...tags, fragments: fragments ?? 3, length: length ?? 80, html, most };
    return highlight(queryPlan(this.mapping, this.criteria, [{ name: field.name }]), field, text ?? '', style);
  }

  async #timed<T>(search: (finder: Finder) => Promise<T>): Promise<T> {
    const started = performance.now();
    const result = await search(await Finder.open(this.#cx, this.mapping));
    this.#milliseconds = performance.now() - started;
    recordSearch(this.#cx.app, this.mapping.type.name, this.#milliseconds);
    return result;
  }
}
