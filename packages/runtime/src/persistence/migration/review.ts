import type { Connection } from '../dialects/dialect.ts';
import { enumId } from '../ids.ts';
import { codecs } from '../model/codecs.ts';
import { longestKey } from '../model/tables.ts';
import { cellsOf, type Cell, type Moves } from './cells.ts';
import { conversionOf } from './conversions.ts';
import type { Matching, Survivor } from './matching.ts';
import type { OldRows } from './old-rows.ts';
import { nameOf, typeText, type PropertyRecord } from './record.ts';
import { fitting, holdsDuplicates } from './relation-move.ts';
import { suggestEntity, suggestProperty, suggestValue } from './suggestions.ts';

export interface Findings {
  /** Data that the migration would lose. */
  readonly losses: readonly string[];
  /** What must change, in the model or in the data, before it can run at all. */
  readonly obstacles: readonly string[];
}

/** Adds up counts under sentences, in which `#noun` stands for the count with its noun. */
class Tally {
  readonly #counts = new Map<string, number>();

  add(sentence: string, count: number): void {
    if (count > 0) this.#counts.set(sentence, (this.#counts.get(sentence) ?? 0) + count);
  }

  get sentences(): string[] {
    return [...this.#counts].map(([sentence, count]) => sentence.replace(/#(\w+)/, `${count} $1${count === 1 ? '' : 's'}`));
  }
}

export function becomesRequired(property: PropertyRecord, source: PropertyRecord | undefined): boolean {
  return property.required !== undefined && source?.required !== 'filled' && source?.required !== property.required;
}

/** Counts the rows that a migration would harm. It only reads. */
export class Review {
  readonly #matching: Matching;
  readonly #moves: Moves;
  readonly #old: OldRows;
  readonly #connection: Connection;
  readonly #losses = new Tally();
  readonly #obstacles = new Tally();

  constructor(matching: Matching, moves: Moves, old: OldRows, connection: Connection) {
    this.#matching = matching;
    this.#moves = moves;
    this.#old = old;
    this.#connection = connection;
  }

  async findings(): Promise<Findings> {
    const matching = this.#matching;
    // What a session holds is not worth a refusal.
    for (const entity of matching.before.entities.filter(({ kind }) => kind !== 'session')) {
      const survivor = matching.of(entity);
      if (survivor) {
        for (const source of matching.before.properties(entity)) await this.#formerProperty(survivor, source);
        await this.#requirements(survivor);
      } else if (entity.kind === 'entity') {
        this.#losses.add(
          `Removing ${entity.name} deletes #row.${suggestEntity(matching, entity)}`,
          await this.#count(this.#old.from([entity])),
        );
      }
    }
    for (const move of this.#moves.values()) {
      if (move.isPlain || matching.after.entity(move.property.owner)?.kind === 'session') continue;
      for (const [side, column] of [
        [move.property, 'owner'],
        [move.inverse, 'item'],
      ] as const) {
        if (side?.type !== 'Reference') continue;
        const surplus = await this.#count(`from (${move.select(this.#old)}) as s`, `count(*) - count(distinct ${column})`);
        this.#losses.add(`${nameOf(side)} can hold only one ${side.target}, which drops #link.`, surplus);
      }
    }
    for (const property of matching.after.entities.flatMap((entity) => entity.properties))
      if (property.identity) await this.#uniqueness(property);
    return { losses: this.#losses.sentences, obstacles: this.#obstacles.sentences };
  }

  async #formerProperty(survivor: Survivor, source: PropertyRecord): Promise<void> {
    const old = this.#old;
    const property = this.#matching.successor(survivor, source);
    const how = property ? conversionOf(this.#matching, source, property) : 'none';
    const cause = property
      ? `Changing ${nameOf(property)} from ${typeText(source)} to ${typeText(property)}`
      : `Removing ${survivor.before.name}.${source.name}`;
    const hint = property ? '' : suggestProperty(this.#matching, survivor, source);
    if (property && how === 'relation') return this.#misfits(survivor, source, property);
    if (source.target && how === 'none') {
      const inverse = this.#matching.before.inverse(source);
      const keeping = this.#matching.survivors.filter((other) => this.#matching.successor(other, inverse)?.target);
      const lost = `from ${old.pairs(source)} where ${old.isStaying('p.owner', [survivor])} and not (${old.isStaying('p.item', keeping)})`;
      return this.#losses.add(`${cause} drops #link.${hint}`, await this.#count(lost));
    }
    if (source.storage.kind !== 'column' || how === 'copy' || how === 'relation') return;
    let lost = 0;
    if (how === 'none') {
      // A row that has its type's default holds nothing that anyone entered.
      const column = old.column(source.storage.column);
      const blank = codecs[source.type].encode(codecs[source.type].blank);
      lost = await this.#count(`${old.staying([survivor])} and ${column} ${blank === null ? 'is not null' : `<> ${old.ddl.value(blank)}`}`);
    } else {
      for await (const rows of old.values(this.#connection, survivor, source.storage.column)) {
        lost += rows.filter(([, value]) => value !== null && how(value) === undefined).length;
      }
    }
    this.#losses.add(`${cause} loses the value in #row.${hint}`, lost);
  }

  async #misfits(survivor: Survivor, source: PropertyRecord, property: PropertyRecord): Promise<void> {
    const [matching, old] = [this.#matching, this.#old];
    const pairs = `from ${old.pairs(source)} where ${old.isStaying('p.owner', [survivor])}`;
    const items = fitting(matching, source, property);
    for (const entity of matching.before.family(source.target)) {
      const item = items.find((other) => other.before === entity);
      if (!item) {
        const hint = entity.kind === 'enum' && !matching.of(entity) ? suggestEntity(matching, entity) : '';
        const count = await this.#count(`${pairs} and exists (select 1 ${old.from([entity])} and t.id = p.item)`);
        this.#losses.add(`${nameOf(property)} can no longer hold ${entity.name}, which drops #link.${hint}`, count);
      }
      for (const value of entity.values.filter(({ name }) => item?.ids.get(enumId(entity.name, name)) === null)) {
        const count = await this.#count(`${pairs} and p.item = ${old.ddl.value(enumId(entity.name, value.name))}`);
        this.#losses.add(
          `Removing the value ${value.name} of ${entity.name} takes it from #row.${item ? suggestValue(item, value) : ''}`,
          count,
        );
      }
    }
    if (!holdsDuplicates(source) || this.#moves.get(property)?.keepsDuplicates) return;
    const repeats = await this.#count(`from (select count(*) as n ${pairs} group by p.owner, p.item) as s`, 'coalesce(sum(n - 1), 0)');
    this.#losses.add(`${nameOf(property)} can no longer hold an item twice, which drops #link.`, repeats);
  }

  async #requirements(survivor: Survivor): Promise<void> {
    const { before, after } = this.#matching;
    const cells = cellsOf(this.#matching, this.#moves, survivor);
    const kindOf = (model: typeof before, table: string, column: string): unknown =>
      model.table(table)?.columns.find(({ name }) => name === column)?.kind;
    for (const property of after.properties(survivor.after)) {
      const cell = cells.find((other) => other.property === property);
      const source = survivor.sources.get(property);
      const mayLack = becomesRequired(property, source) || (property.required && cell && cell.kind !== 'copy');
      if (mayLack && !property.hasDefault && survivor.after.kind === 'entity') {
        const advice = 'Give it a default, as in (default = …), or make it required once every row has a value.';
        this.#obstacles.add(
          `${nameOf(property)} is required, but would have no value in #row. ${advice}`,
          await this.#lacking(survivor, property, cell),
        );
      }
      if (
        cell?.kind === 'copy' &&
        kindOf(after, survivor.after.table, cell.column) === 'key' &&
        kindOf(before, survivor.before.table, cell.from) === 'text'
      ) {
        const length = `${this.#old.ddl.dialect.name === 'mysql' ? 'char_length' : 'length'}(${this.#old.column(cell.from)})`;
        const count = await this.#count(`${this.#old.staying([survivor])} and ${length} > ${longestKey}`);
        this.#obstacles.add(
          `${nameOf(property)} gets an index, which holds ${longestKey} characters, but is longer in #row. Shorten those first.`,
          count,
        );
      }
    }
  }

  async #lacking(survivor: Survivor, property: PropertyRecord, cell: Cell | undefined): Promise<number> {
    const old = this.#old;
    const rows = old.staying([survivor]);
    if (cell?.kind === 'copy') return this.#count(`${rows} and ${isLacking(old.column(cell.from), property)}`);
    if (cell?.kind === 'convert') return (await this.#converted(survivor, cell)).filter((value) => value === null || value === '').length;
    const own = this.#moves.get(property);
    const move = own ?? [...this.#moves.values()].find((other) => other.inverse === property);
    if (!move?.feeds.length) return this.#count(rows);
    const holding = `${rows} and ${old.newId('t.id', [survivor])} in (select ${own ? 'owner' : 'item'} from (${move.select(old)}) as s)`;
    return (await this.#count(rows)) - (await this.#count(holding));
  }

  async #uniqueness(property: PropertyRecord): Promise<void> {
    const survivors = this.#matching.within(property.owner);
    const cells = survivors.map((survivor) => cellsOf(this.#matching, this.#moves, survivor).find((cell) => cell.property === property));
    const sources = new Set(survivors.map((survivor) => survivor.sources.get(property)));
    if (sources.size === 1 && [...sources][0]?.identity && cells.every((cell) => cell?.kind === 'copy')) return;
    let values: unknown[] = [];
    for (const [index, survivor] of survivors.entries()) {
      const cell = cells[index];
      if (cell?.kind === 'copy' || cell?.kind === 'convert') values = values.concat(await this.#converted(survivor, cell));
    }
    const present = values.filter((value) => value !== null && value !== '');
    const sentence = `${nameOf(property)} is an id property, but repeats another row's value in #row. Make the values unique first.`;
    this.#obstacles.add(sentence, present.length - new Set(present).size);
  }

  async #converted(survivor: Survivor, cell: Extract<Cell, { from: string }>): Promise<unknown[]> {
    const values: unknown[] = [];
    for await (const rows of this.#old.values(this.#connection, survivor, cell.from)) {
      for (const [, value] of rows) values.push(value !== null && cell.kind === 'convert' ? (cell.convert(value) ?? null) : value);
    }
    return values;
  }

  async #count(from: string, what = 'count(*)'): Promise<number> {
    return Number((await this.#connection.rows(`select ${what} ${from}`, []))[0]?.[0]);
  }
}

/** The condition that a column has no value that a required property accepts. */
export function isLacking(column: string, property: PropertyRecord): string {
  return property.required === 'filled' && codecs[property.type].column === 'text'
    ? `(${column} is null or trim(${column}) = '')`
    : `${column} is null`;
}
