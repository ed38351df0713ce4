import { sql } from 'kysely';
import { asTerm } from '../../access/row-rule.ts';
import { visibleRows } from '../../access/visibility.ts';
import type { Context } from '../../context.ts';
import type { Row, Sql } from '../../persistence/dialects/dialect.ts';
import { q, type UnitOfWork } from '../../persistence/index.ts';
import { dialectOf, engineOf } from '../engines.ts';
import type { Field } from '../fields.ts';
import { Tracker } from '../indexing/tracker.ts';
import type { Mapping } from '../mapping.ts';
import { joined, select, selectTexts, subquery, type Subquery } from '../statements.ts';
import { spell, termOf, wordsIn } from '../words.ts';
import { editDistance, hasNear } from './closeness.ts';
import { Conditions, requirementOf, wordsOf } from './conditions.ts';
import { allOf, leavesOf, type Leaf, type Plan } from './plan.ts';

/** Counting stops here, so that weighing a common word costs no more in a large table. */
const mostCounted = 2000;
const mostWeighed = 48;
/** For one wildcard or fuzzy word in one field, and for all of them in a query. */
const mostExpansions = 100;
const mostLookups = 24;

export interface Sorting {
  readonly field: Field;
  readonly descending: boolean;
}

/** Runs plans on the documents of one entity that the principal may see. */
export class Finder {
  readonly mapping: Mapping;
  readonly #work: UnitOfWork;
  readonly #visible: Subquery | undefined;
  readonly #lookups = new Map<Leaf, readonly string[]>();

  private constructor(work: UnitOfWork, mapping: Mapping, visible: Subquery | undefined) {
    this.#work = work;
    this.mapping = mapping;
    this.#visible = visible;
  }

  /** Indexes first what the request has changed. */
  static async open(cx: Context, mapping: Mapping): Promise<Finder> {
    const { work } = cx;
    // A rule that searches cannot wait for its own answer.
    const visible = cx.ruleDepth > 0 || (await visibleRows(cx, mapping.type, 'e'));
    if (work.dirty) await work.flush();
    await work.watcher?.flushed();
    const query = { from: { e: mapping.type.class }, select: [q.path('e.id')], where: asTerm(visible) };
    return new Finder(work, mapping, visible === true ? undefined : subquery(work, query));
  }

  async ids(plan: Plan, sorting: readonly Sorting[], limit: number, offset: number): Promise<string[]> {
    const { matches, conditions } = await this.#matching(plan);
    const order = sorting.flatMap(({ field, descending }) => {
      const key = sql`(select ${sql.raw(descending ? 'max' : 'min')}(v.value) from _search_value as v where v.id = d.id and v.field = ${field.tag})`;
      return [sql`(${key} is null)`, descending ? sql`${key} desc` : key];
    });
    const scores = (await this.#weights(plan)).map(([leaf, weight]) => conditions.score(leaf, weight));
    if (scores.length > 0) order.push(sql`${joined(scores, '+')} desc`);
    const page = sql`order by ${sql.join([...order, sql`d.id`])} limit ${limit} offset ${offset}`;
    return selectTexts(this.#work, sql`select d.id from ${matches} ${page}`, this.#visible);
  }

  async count(plan: Plan, most?: number): Promise<number> {
    const { matches } = await this.#matching(plan);
    const limit = most === undefined ? sql`` : sql`limit ${sql.lit(most)}`;
    return Number((await this.#select(sql`select count(*) from (select 1 as one from ${matches} ${limit}) as found`))[0]?.[0]);
  }

  /** The order keys that the matches have in a field, the commonest first. */
  async valueCounts(plan: Plan, field: Field, limit: number): Promise<[string, number][]> {
    const found = sql`select d.id from ${(await this.#matching(plan)).matches}`;
    // SQLite keeps to the order of a cross join, and would otherwise start from all values of the field.
    const from = sql`(${found}) as found cross join _search_value as v where v.id = found.id and v.field = ${field.tag}`;
    const rows = await this.#select(sql`select v.value, count(*) from ${from} group by v.value order by 2 desc, 1 limit ${limit}`);
    return rows.map(([value, count]) => [String(value), Number(count)]);
  }

  /** The terms with a prefix that the first `most` matches have in a field, the commonest first. */
  async termCounts(plan: Plan, field: Field, prefix = '', most = Infinity): Promise<[string, number][]> {
    const counts = new Map<string, number>();
    for await (const [, words] of this.#documents(plan, most)) {
      for (const word of new Set(wordsIn(String(words), field.tag + spell(prefix)))) counts.set(word, (counts.get(word) ?? 0) + 1);
    }
    return [...counts].map(([word, count]): [string, number] => [termOf(word), count]).sort(([a, m], [b, n]) => n - m || (a < b ? -1 : 1));
  }

  /** The terms that a leaf accepts, the nearest first. No visible document need have them. */
  async expand(leaf: Leaf & { kind: 'some' }): Promise<string[]> {
    const { field, hints, near } = leaf;
    const start = field.tag + spell(hints.length === 1 ? (/^[^*?]*/.exec(hints[0] ?? '')?.[0] ?? '') : '');
    const likes = hints.map((hint) => sql`word like ${field.tag + hint.split(/[*?]+/, 6).map(spell).join('%') + '%'}`);
    const words = await selectTexts(
      this.#work,
      sql`select word from _search_word where word >= ${start} and word < ${`${start}~`} and ${joined(likes, 'or')}`,
    );
    const accepted = words.map(termOf).filter((term) => leaf.accepts(term));
    const ranked = accepted.map((term) => ({ term, distance: near === undefined ? term.length : editDistance(near, term) }));
    return ranked
      .sort((a, b) => a.distance - b.distance || (a.term < b.term ? -1 : 1))
      .slice(0, mostExpansions)
      .map(({ term }) => term);
  }

  #select(statement: Sql): Promise<Row[]> {
    return select(this.#work, statement, this.#visible);
  }

  async *#documents(plan: Plan, most: number): AsyncGenerator<Row> {
    const { matches } = await this.#matching(plan);
    const size = Math.min(most, 10_000);
    for (let [after, read] = ['', 0]; read < most; read += size) {
      const rows = await this.#select(
        sql`select d.id, d.words from ${matches} and ${this.#unindexed('d.id')} > ${after} order by ${this.#unindexed('d.id')} limit ${sql.lit(size)}`,
      );
      yield* rows;
      if (rows.length < size) return;
      after = String(rows.at(-1)?.[0]);
    }
  }

  /** Keeps SQLite from preferring the column's index to the full-text one. */
  #unindexed(column: string): Sql {
    return sql.raw(dialectOf(this.#work).name === 'sqlite' ? `+${column}` : column);
  }

  /** `matches` follows `from`, and ends in a condition. */
  async #matching(plan: Plan): Promise<{ matches: Sql; conditions: Conditions }> {
    await this.#lookUp(plan);
    const engine = engineOf(this.#work);
    const requirement = requirementOf(plan, this.#lookups);
    const { watcher } = this.#work;
    const narrowed = requirement.length > 0 && (engine.seesOwnWrites || !(watcher instanceof Tracker && watcher.hasWritten));
    const conditions = new Conditions(this.#work, this.#lookups, narrowed);
    if (requirement.some(({ length }) => length === 0)) return { matches: sql`_search_document as d where 1 = 0`, conditions };
    const tests = [
      narrowed ? engine.narrow(requirement) : sql`_search_document as d where 1 = 1`,
      sql`${narrowed ? this.#unindexed('d.type') : sql`d.type`} in (${sql.join(this.mapping.type.family.map(({ name }) => sql.lit(name)))})`,
      conditions.test(plan),
      ...(this.#visible ? [sql`exists (select 1 from (${this.#visible.sql}) as visible where visible.id = d.id)`] : []),
    ];
    return { matches: sql.join(tests, sql` and `), conditions };
  }

  async #lookUp(plan: Plan): Promise<void> {
    if (plan.kind === 'boolean') {
      for (const each of [...plan.must, ...plan.should, ...plan.mustNot]) await this.#lookUp(each);
    } else if (plan.kind === 'some' && !this.#lookups.has(plan)) {
      this.#lookups.set(plan, this.#lookups.size < mostLookups ? await this.expand(plan) : plan.near ? [plan.near] : []);
    } else if (plan.kind === 'terms' && plan.slop && plan.terms.length > 1 && !this.#lookups.has(plan)) {
      const { field, terms, slop } = plan;
      const phrase = wordsOf(field, terms);
      const ids: string[] = [];
      for await (const [id, words] of this.#documents(allOf(terms.map((term) => ({ ...plan, terms: [term] }))), Infinity)) {
        if (
          String(words)
            .split('|')
            .some((value) => hasNear(wordsIn(value, field.tag), phrase, slop))
        )
          ids.push(String(id));
      }
      this.#lookups.set(plan, ids);
    }
  }

  /** A leaf weighs more as fewer documents match it. */
  async #weights(plan: Plan): Promise<[Leaf, number][]> {
    const leaves = leavesOf(plan).filter(({ weight }) => weight > 0);
    const total = leaves.length > 1 ? await this.count(allOf([]), mostCounted) : 1;
    const weights: [Leaf, number][] = [];
    for (const [index, leaf] of leaves.entries()) {
      const count = leaves.length > 1 && index < mostWeighed && leaf.kind !== 'range' ? await this.count(leaf, mostCounted) : total;
      if (count > 0) weights.push([leaf, Math.min(Math.max(leaf.weight, 1e-9), 1e9) * (1 + Math.log(Math.max(total / count, 1)))]);
    }
    return weights;
  }
}
