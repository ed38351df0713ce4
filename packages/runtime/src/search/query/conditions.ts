import { sql } from 'kysely';
import type { Sql } from '../../persistence/dialects/dialect.ts';
import type { UnitOfWork } from '../../persistence/index.ts';
import { dialectOf, engineOf, type Requirement } from '../engines.ts';
import { hasWords, orderKey, type Field } from '../fields.ts';
import { among, joined } from '../statements.ts';
import { inRow, longestKey, spell } from '../words.ts';
import type { Range } from './clauses.ts';
import type { Leaf, Plan } from './plan.ts';

// The full-text index narrows the documents to those with the right words. The exact test and the score then read only those.

/** What had to be looked up first: the terms of a wildcard or fuzzy word, and the ids of the documents with a loose phrase. */
export type Lookups = ReadonlyMap<Leaf, readonly string[]>;

export const wordsOf = (field: Field, terms: readonly string[]): string[] => terms.map((term) => field.tag + spell(term));

/** Words that every match has. It may be empty. */
export function requirementOf(plan: Plan, lookups: Lookups): Requirement {
  const keys = (field: Field, terms: readonly string[]): string[] => wordsOf(field, terms).map((word) => word.slice(0, longestKey));
  switch (plan.kind) {
    case 'nothing':
      return [[]];
    case 'range':
      return [];
    case 'terms':
      return [...new Set(keys(plan.field, plan.terms))].slice(0, 8).map((key) => [key]);
    case 'prefix':
      return [keys(plan.field, [plan.prefix]).map((key) => `${key}*`)];
    case 'some':
      return [keys(plan.field, lookups.get(plan) ?? [])];
    case 'boolean': {
      if (plan.must.length > 0) return plan.must.flatMap((each) => requirementOf(each, lookups));
      const options = plan.should.map((each) => requirementOf(each, lookups));
      if (options.some(({ length }) => length === 0)) return [];
      const length = Math.min(Math.max(0, ...options.map((option) => option.length)), 4);
      return Array.from({ length }, (_, index) => [...new Set(options.flatMap((option) => option[index % option.length] ?? []))]);
    }
  }
}

/** Writes plans as SQL about the document `d`. */
export class Conditions {
  readonly #work: UnitOfWork;
  readonly #lookups: Lookups;
  /** Whether the full-text index leaves few documents, so that it is cheaper to test each than to list all in a range. */
  readonly #narrowed: boolean;

  constructor(work: UnitOfWork, lookups: Lookups, narrowed: boolean) {
    this.#work = work;
    this.#lookups = lookups;
    this.#narrowed = narrowed;
  }

  test(plan: Plan): Sql {
    switch (plan.kind) {
      case 'nothing':
        return joined([], 'or');
      case 'range':
        return this.#range(plan.field, plan.range);
      case 'prefix':
        return this.#has(` ${plan.field.tag}${spell(plan.prefix)}`);
      case 'some':
        return joined(
          wordsOf(plan.field, this.#lookups.get(plan) ?? []).map((word) => this.#has(inRow([word]))),
          'or',
        );
      case 'terms': {
        const ids = this.#lookups.get(plan);
        return ids ? among(this.#work, 'd.id', ['', ...ids]) : this.#has(inRow(wordsOf(plan.field, plan.terms)));
      }
      case 'boolean': {
        const either =
          plan.must.length === 0 && plan.should.length > 0
            ? [
                joined(
                  plan.should.map((each) => this.test(each)),
                  'or',
                ),
              ]
            : [];
        return joined(
          [...plan.must.map((each) => this.test(each)), ...either, ...plan.mustNot.map((each) => sql`(not ${this.test(each)})`)],
          'and',
        );
      }
    }
  }

  /** A leaf that matches counts once, and up to twice as its terms fill more of the field. */
  score(leaf: Leaf, weight: number): Sql {
    const number = (value: Sql): Sql => dialectOf(this.#work).cast(value, 'double');
    const count = (part: string): Sql =>
      sql`(${number(sql`length(d.words) - length(replace(d.words, ${part}, ''))`)} / ${sql.lit(part.length)})`;
    const share =
      leaf.kind === 'terms' ? sql`sqrt(${count(inRow(wordsOf(leaf.field, leaf.terms)))} / ${count(` ${leaf.field.tag}`)})` : sql`0`;
    return sql`(case when ${this.test(leaf)} then ${number(sql`${weight}`)} * (1 + ${share}) else 0 end)`;
  }

  #has(part: string): Sql {
    return sql`(${sql.raw(engineOf(this.#work).position)}(d.words, ${part}) > 0)`;
  }

  #range(field: Field, { low, high, includesLow, includesHigh }: Range): Sql {
    // A date without its later parts stands for the whole day, month or year.
    const key = (bound: string, last: boolean): string =>
      `${orderKey(field, bound)}${last && !hasWords(field) && field.kind !== 'number' ? '~' : ''}`;
    const tests = [sql`v.field = ${field.tag}`];
    if (low !== undefined) tests.push(sql`v.value ${sql.raw(includesLow ? '>=' : '>')} ${key(low, !includesLow)}`);
    if (high !== undefined) tests.push(sql`v.value ${sql.raw(includesHigh ? '<=' : '<')} ${key(high, includesHigh)}`);
    const values = sql`select v.id from _search_value as v where ${joined(tests, 'and')}`;
    return this.#narrowed ? sql`exists (${values} and v.id = d.id)` : sql`(d.id in (${values}))`;
  }
}
