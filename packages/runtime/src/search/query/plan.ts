import { canonical, hasWords, orderKey, type Field } from '../fields.ts';
import type { Mapping } from '../mapping.ts';
import { editDistance, fitsPattern } from './closeness.ts';
import type { Clause, Occurrence, Range } from './clauses.ts';
import { longestQuery, parseQuery, plainWords } from './syntax.ts';

/** A test of one field. A weight of 0 leaves the ranking alone. */
export type Leaf = { readonly field: Field; readonly weight: number } & (
  | { readonly kind: 'terms'; readonly terms: readonly string[]; readonly slop?: number }
  | { readonly kind: 'prefix'; readonly prefix: string }
  /** Any term that it `accepts`. Each of them fits one of the wildcard patterns in `hints`. */
  | { readonly kind: 'some'; readonly hints: readonly string[]; accepts(term: string): boolean; readonly near?: string }
  | { readonly kind: 'range'; readonly range: Range }
);

/** Without a `must`, one `should` has to match, if there is any. */
export type Plan = Leaf | ({ readonly kind: 'boolean' } & Readonly<Record<Occurrence, readonly Plan[]>>) | { readonly kind: 'nothing' };

export interface Options {
  readonly strict?: boolean;
  readonly plain?: boolean;
  readonly boosts?: readonly (readonly [field: string, boost: number])[];
}

type Fields = NonNullable<Clause['fields']>;

export const nothing: Plan = { kind: 'nothing' };
export const allOf = (must: readonly Plan[]): Plan => ({ kind: 'boolean', must, should: [], mustNot: [] });

function anyOf(plans: readonly (Plan | undefined)[]): Plan | undefined {
  const should = plans.filter((plan) => plan !== undefined);
  return should.length > 1 ? { kind: 'boolean', must: [], should, mustNot: [] } : should[0];
}

/** Those that a match may owe something to. */
export function leavesOf(plan: Plan): Leaf[] {
  return plan.kind === 'nothing' ? [] : plan.kind === 'boolean' ? [...plan.must, ...plan.should].flatMap(leavesOf) : [plan];
}

export function nearTo(field: Field, term: string, edits: number, weight: number): Leaf & { kind: 'some' } {
  // Cut in one piece more than twice the edits, a word keeps one of them whole, even if each edit swaps letters across a cut.
  const pieces = Math.min(2 * edits + 1, term.length);
  const cut = (index: number): number => Math.floor((index * term.length) / pieces);
  const hints = Array.from({ length: pieces }, (_, index) => `*${term.slice(cut(index), cut(index + 1))}*`);
  return { kind: 'some', field, weight, hints, near: term, accepts: (other) => editDistance(term, other, edits) <= edits };
}

/** Analyses clauses for the fields that they search. One that leaves no term, as a stop word does, gives no plan. */
export class Planner {
  readonly #mapping: Mapping;
  readonly #options: Options;

  constructor(mapping: Mapping, options: Options) {
    this.#mapping = mapping;
    this.#options = options;
  }

  plan(clause: Clause, outer: Fields = this.#mapping.defaults.map((name) => ({ name })), outerWeight = 1): Plan | undefined {
    const fields = clause.fields ?? outer;
    const weight = outerWeight * (clause.boost ?? 1);
    if (clause.kind === 'typed') return this.#typed(clause.text, fields, weight);
    if (clause.kind === 'group') {
      const plans: Record<Occurrence, Plan[]> = { must: [], should: [], mustNot: [] };
      for (const each of clause.clauses) {
        const plan = this.plan(each, fields, weight);
        const occurs = each.occurs ?? (this.#options.strict ? 'must' : 'should');
        if (plan) plans[occurs === 'must' && this.#isStopWord(each, fields) ? 'should' : occurs].push(plan);
      }
      return Object.values(plans).flat().length > 0 ? { kind: 'boolean', ...plans } : undefined;
    }
    const plans = fields.map(({ name, boost = 1 }) => {
      const field = this.#mapping.field(name);
      const extra = this.#options.boosts?.findLast(([boosted]) => boosted === name)?.[1] ?? 1;
      return this.#inField(clause, field, weight * boost * extra * field.boost);
    });
    // A stop word is left out even where a field of numbers, or of whole values, could have been asked for it.
    const analysed = plans.filter((_, index) => this.#isAnalysed(fields[index]?.name ?? ''));
    const isStopWord = analysed.length > 0 && analysed.every((plan) => plan === undefined);
    return isStopWord && clause.kind === 'word' ? undefined : anyOf(plans);
  }

  /** In any of its fields. It cannot be required then, since the rows that have it there do not show it. */
  #isStopWord(clause: Clause, outer: Fields): boolean {
    const analyzers = (clause.fields ?? outer).map(({ name }) => this.#mapping.field(name).analyzer);
    return clause.kind === 'word' && analyzers.some((analyzer) => !analyzer.makesGrams && analyzer.query(clause.text).length === 0);
  }

  #isAnalysed(name: string): boolean {
    return !this.#mapping.field(name).analyzer.keepsWhole;
  }

  #typed(text: string, fields: Fields, weight: number): Plan | undefined {
    const clauses = this.#options.plain ? plainWords(text) : parseQuery(text, (name) => this.#mapping.declared(name) !== undefined);
    const parsed = this.plan({ kind: 'group', clauses }, fields, weight);
    // A field of whole values is also asked for the whole text, which needs no quotes then.
    const whole = fields.filter(({ name }) => !this.#isAnalysed(name) && hasWords(this.#mapping.field(name)));
    const isSpaced = clauses.length > 1 && clauses.every(({ occurs }) => occurs !== 'mustNot');
    if (whole.length === 0 || text.trim() === '' || (parsed && !isSpaced)) return parsed;
    return anyOf([parsed, this.plan({ kind: 'phrase', text: text.trim(), slop: 0 }, whole, weight)]);
  }

  #inField(clause: Exclude<Clause, { kind: 'group' }>, field: Field, weight: number): Plan | undefined {
    if (clause.kind === 'range') {
      const fits = [clause.range.low, clause.range.high].every((bound) => bound === undefined || orderKey(field, bound) !== undefined);
      return fits ? { kind: 'range', field, weight, range: clause.range } : nothing;
    }
    const terms = (...list: string[]): Leaf & { kind: 'terms' } => ({ kind: 'terms', field, weight, terms: list });
    if (clause.kind === 'term') return terms(clause.text);
    if (clause.kind === 'pattern' && /^\*+$/.test(clause.text))
      return { kind: 'range', field, weight, range: { includesLow: true, includesHigh: true } };
    if (!hasWords(field)) {
      const value = canonical(field, clause.text);
      return value === undefined ? nothing : field.kind === 'number' ? terms(value) : { kind: 'prefix', field, weight, prefix: value };
    }
    const { analyzer } = field;
    if (clause.kind === 'fuzzy') return nearTo(field, analyzer.fragment(clause.text), clause.edits, weight);
    if (clause.kind === 'pattern') {
      const pattern = analyzer.fragment(clause.text);
      if (/^[^*?]+\*+$/.test(pattern)) return { kind: 'prefix', field, weight, prefix: pattern.replace(/\*+$/, '') };
      return { kind: 'some', field, weight, hints: [pattern], accepts: (term) => fitsPattern(pattern, term) };
    }
    const tokens = analyzer.query(clause.kind === 'similar' ? clause.text : clause.text.slice(0, longestQuery));
    const all = tokens.map(({ term }) => term);
    if (clause.kind === 'similar') return anyOf(commonest(all, 25).map((term) => terms(term)));
    if (tokens.length === 0) return undefined;
    if (clause.kind === 'word' && analyzer.makesGrams) {
      const grams = [...new Set(all)].slice(0, 16).map((term) => terms(term));
      return this.#options.strict ? allOf(grams) : anyOf(grams);
    }
    const others = tokens.length === 1 ? (tokens[0]?.also ?? []) : [];
    return anyOf([{ ...terms(...all), slop: clause.kind === 'phrase' ? clause.slop : 0 }, ...others.map((term) => terms(term))]);
  }
}

function commonest(terms: readonly string[], limit: number): string[] {
  const counts = new Map<string, number>();
  for (const term of terms) counts.set(term, (counts.get(term) ?? 0) + 1);
  return [...counts]
    .sort(([a, m], [b, n]) => n - m || b.length - a.length)
    .slice(0, limit)
    .map(([term]) => term);
}
